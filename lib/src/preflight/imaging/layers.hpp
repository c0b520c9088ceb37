#pragma once

#include <set>

#include "pdf/objects.hpp"

namespace barline::detail::inline preflight {

/// A document's optional content (ISO 32000-1, 8.11). Read here, because RIPs and Ghostscript's versions
/// differ.
class Layers {
public:
    /// From the catalogue's /OCProperties.
    explicit Layers(const QPDFObjectHandle& properties);

    /// Whether content with this /OC entry both shows on screen and prints. True for none.
    bool is_sure(const QPDFObjectHandle& membership) const;

private:
    bool is_on(QPDFObjectHandle membership, const std::string& event, int depth) const;

    std::set<QPDFObjGen> off_;
};

/// The name of a layer that holds a processing step (ISO 19593-1), such as cutting; else empty.
std::optional<std::string> processing_step(const QPDFObjectHandle& membership);

}  // namespace barline::detail::inline preflight
