#pragma once

#include "cover/addition.hpp"
#include "cover/mending/parts.hpp"

// What an order does not say stays as it was.
namespace barline::detail::inline cover {

/// The number with the old symbol's add-on, if it is the same number and the options leave that alone.
Number with_addon_kept(const Number& number, const Options& options, const Symbol& old);

/// With the old symbol's reduction, and with its ink if that is one plate and scans.
Options with_printing_kept(Options options, const InspectedSymbol& old, const Symbol& judged);

/// With a caption and a marker only where there were those.
Options with_lettering_kept(Options options, const Parts& parts, const Number& number,
                            const InspectedSymbol& old);

/// The old caption's width in modules, unless the options give a size or it was as wide as the bars.
std::optional<double> caption_modules_kept(const Options& options, const Parts& parts,
                                           const InspectedSymbol& old);

/// For artwork that is not fitted to the old one's room. `frame` is that of Barline's own earlier artwork
/// with a background, if it was such, as the boxes of its site are.
Options with_figures_kept(Options options, const Parts& parts, const Number& number,
                          const InspectedSymbol& old, const std::optional<Box>& frame);

}  // namespace barline::detail::inline cover
