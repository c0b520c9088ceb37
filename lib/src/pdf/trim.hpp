#pragma once

#include "pdf/drawing.hpp"

namespace barline::detail::inline pdf {

/// The page as it will be cut: by `stated`, or else by a TrimBox that leaves something to cut off, by crop
/// marks, or by the other boxes. `name` says which page of which file, for refusals.
PageFrame trimmed_frame(const QPDFObjectHandle& page, std::string_view name, const Drawing& drawing,
                        const std::optional<Trim>& stated, const Heed& heed);

}  // namespace barline::detail::inline pdf
