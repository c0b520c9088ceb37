#pragma once

#include <barline/result.hpp>

#include <filesystem>
#include <memory>
#include <utility>

namespace barline {

namespace detail {
struct Typeface;
}

/// The outlines for the caption and digits. Cheap to copy; the file is not needed after loading.
class BARLINE_API Font {
public:
    /// Reads a scalable font, which must have the digits, the letters of "ISMN" and "ISBN", "-" and ">".
    /// It needs an "X" only for an ISSN that ends in one.
    static Result<Font> load(const std::filesystem::path& file);
    /// The same from its bytes, for which `name` stands in messages.
    static Result<Font> parse(std::string_view bytes, const std::string& name);

private:
    friend struct detail::Typeface;
    explicit Font(std::shared_ptr<const detail::Typeface> typeface) : typeface_(std::move(typeface)) {}
    std::shared_ptr<const detail::Typeface> typeface_;
};

}  // namespace barline
