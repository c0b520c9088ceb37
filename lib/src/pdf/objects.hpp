#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "pdf/qpdf.hpp"

// Reading objects that may be of any type.
namespace barline::detail::inline pdf {

/// The entry of a dictionary or of a stream's dictionary; null for anything else, without a warning.
QPDFObjectHandle entry(QPDFObjectHandle object, const std::string& key);

/// Empty unless it is a dictionary.
std::map<std::string, QPDFObjectHandle> members_of(QPDFObjectHandle object);
/// An array's items, or anything else but null as the only one.
std::vector<QPDFObjectHandle> items_of(QPDFObjectHandle object);
/// A number's value; else 0.
double number_of(QPDFObjectHandle object);
/// A dictionary that may be changed without changing this one; an empty one for anything else.
QPDFObjectHandle copy_of(QPDFObjectHandle dictionary);
/// A page's own or inherited resources.
QPDFObjectHandle resources_of(const QPDFObjectHandle& page);
/// A name without its slash, or a string; else empty.
std::string text_of(QPDFObjectHandle object);
/// Empty unless it is a stream that unpacks to a few megabytes at most, as profiles and metadata do.
std::string small_stream_data(QPDFObjectHandle object);

/// Visits each array and dictionary that can be reached from `root` once. Of a stream it gives the
/// dictionary.
void for_each_container(const QPDFObjectHandle& root, const std::function<void(QPDFObjectHandle)>& visit);
/// Puts in the place of each item or value what `replacement` gives for it.
void replace_members(QPDFObjectHandle container,
                     const std::function<std::optional<QPDFObjectHandle>(QPDFObjectHandle)>& replacement);

}  // namespace barline::detail::inline pdf
