#pragma once

#include "preflight/measuring/page_symbols.hpp"

// What is wrong with a symbol that its bars alone do not show.
namespace barline::detail::inline preflight {

/// Adds findings, and notes whether the lettering was read.
void judge_circumstances(Symbol& symbol, const Circumstances& circumstances, const VerifyOptions& options);

/// Adds findings to the symbols of one page. Returns those that have no symbol to go with.
std::vector<Finding> judge_page(std::span<Symbol> symbols, int page, const PageFacts& facts,
                                const VerifyOptions& options);

/// For the expected numbers that none of a file's symbols has.
std::vector<Finding> judge_expected(std::span<const Symbol> symbols, const VerifyOptions& options);

}  // namespace barline::detail::inline preflight
