// Prints the linker's name and the size of each public type. Built against a release's headers, or with
// WITH_COMPAT against today's and the released structs that the libraries keep.
#include <barline/barline.hpp>
#include <barline/batch.hpp>
#include <barline/block.hpp>
#include <barline/labels.hpp>
#include <barline/preflight.hpp>
#if RELEASE >= 3
#include <barline/jobs.hpp>
#include <barline/mend.hpp>
#endif

#include <iostream>
#include <typeinfo>

namespace {

template <class... Types>
void print() {
    ((std::cout << typeid(Types).name() << ' ' << sizeof(Types) << '\n'), ...);
}

void print_own() {
    using namespace barline;
    print<Options, Artwork, BatchOptions, Placement, PlacedCover, VerifyOptions, Symbol, Verification>();
    print<Diagnostic, Error, Gtin13, Addon, ParseOptions, Parsed<Number>, Ismn, Number, Length, Ink, Font,
          OptionInfo, Setting, Point, Rect, Segment, Glyph, Figures, Rendering, FileContent, CatalogueOptions,
          Row, Catalogue, WrittenFile, BatchRow, Block, Offset, LabelLayout, Label, LabelSheets, Finding>();
#if RELEASE >= 1
    print<PagePicture, Size, RowAddress, UsedNumber>();
#endif
#if RELEASE >= 2
    print<Trim>();
#endif
#if RELEASE >= 3
    print<NumberLine, RowOptions, MendedSymbol, MendedCover, ProofJob, Pairing, JobList>();
#endif
}

}  // namespace

// Here, since it makes the plain names ambiguous.
#ifdef WITH_COMPAT
#include "compat/structs.hpp"
#endif

int main() {
    print_own();
#ifdef WITH_COMPAT
    using namespace barline;
    print<Options_1_0, Artwork_1_0, BatchOptions_1_0, Placement_1_0, PlacedCover_1_0, VerifyOptions_1_0,
          Symbol_1_0, Verification_1_0>();
    print<v1_1::Options, v1_1::Placement, v1_1::VerifyOptions, v1_1::Symbol, v1_1::Verification,
          v1_1::PagePicture>();
    print<v1_2::Placement, v1_2::PlacedCover, v1_2::VerifyOptions, v1_2::Symbol, v1_2::Verification,
          v1_2::PagePicture>();
#endif
}
