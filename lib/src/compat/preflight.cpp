#include "compat/release_1_1.hpp"

// See release_1_0.hpp.
namespace barline::release_1_0 {

struct VerifyOptions {
    std::vector<Gtin13> expected;
    std::optional<int> dpi;
    int ghostscript_seconds;
    bool for_proof;
    const std::atomic<bool>* stop;
};

struct Symbol {
    Gtin13 gtin;
    int page;
    std::string addon;
    Rotation rotation;
    std::optional<double> module_mm, magnification, bar_height_mm, bar_gain_mm, trim_distance_mm, dpi;
    double quiet_left, quiet_right;
    std::optional<double> quiet_after_addon;
    double decodability, contrast, modulation, defects, grade;
    std::vector<std::string> inks;
    std::vector<Finding> findings;
    std::shared_ptr<const detail::Evidence> evidence;
};

struct Verification {
    std::string file;
    std::vector<Symbol> symbols;
    std::vector<Finding> findings;
};

}  // namespace barline::release_1_0

namespace barline {
namespace {

template <class To, class From>
To converted_symbol(const From& s) {
    To to{s.gtin,
          s.page,
          s.addon,
          s.rotation,
          s.module_mm,
          s.magnification,
          s.bar_height_mm,
          s.bar_gain_mm,
          s.trim_distance_mm,
          s.dpi,
          s.quiet_left,
          s.quiet_right,
          s.quiet_after_addon,
          s.decodability,
          s.contrast,
          s.modulation,
          s.defects,
          s.grade,
          s.inks,
          s.findings,
          s.evidence};
    if constexpr (requires { to.frame = s.frame; }) {
        to.frame = s.frame;
        to.measured = s.measured;
        to.slant_degrees = s.slant_degrees;
        to.lettering_read = s.lettering_read;
    }
    return to;
}

template <class To, class From>
To converted_verification(const From& from) {
    To to{from.file, {}, from.findings};
    for (const auto& symbol : from.symbols) {
        to.symbols.push_back(converted_symbol<typename decltype(to.symbols)::value_type>(symbol));
    }
    return to;
}

template <class Released>
Result<Released> verified_as(const std::filesystem::path& file, const VerifyOptions& options) {
    const Result<Verification> verified = verify(file, options);
    if (!verified) {
        return verified.error();
    }
    return converted_verification<Released>(*verified);
}

template <class Released>
Result<std::string> proof_of_released(std::span<const Released> verifications) {
    std::vector<Verification> current;
    for (const Released& verification : verifications) {
        current.push_back(converted_verification<Verification>(verification));
    }
    return proof(current);
}

VerifyOptions current(const release_1_1::VerifyOptions& o) {
    return {o.expected, o.dpi,  o.ghostscript_seconds, o.for_proof, o.stop, o.expected_numbers, o.progress,
            o.page,     o.scan, o.ignored_plates};
}

}  // namespace
}  // namespace barline

namespace barline::release_1_0 {

BARLINE_API Result<Verification>
verify(const std::filesystem::path& file, const VerifyOptions& options) __asm__(
    "_ZN7barline6verifyERKNSt10filesystem7__cxx114pathERKNS_13VerifyOptionsE");
BARLINE_API Result<std::string> proof(std::span<const Verification> verifications) __asm__(
    "_ZN7barline5proofB5cxx11ESt4spanIKNS_12VerificationELm18446744073709551615EE");
// A member function takes its object as a first argument.
BARLINE_API bool symbol_ok(const Symbol* symbol) __asm__("_ZNK7barline6Symbol2okEv");
BARLINE_API char symbol_grade_letter(const Symbol* symbol) __asm__("_ZNK7barline6Symbol12grade_letterEv");

Result<Verification> verify(const std::filesystem::path& file, const VerifyOptions& options) {
    return verified_as<Verification>(
        file, {options.expected, options.dpi, options.ghostscript_seconds, options.for_proof, options.stop});
}

Result<std::string> proof(std::span<const Verification> verifications) {
    return proof_of_released(verifications);
}

bool symbol_ok(const Symbol* symbol) {
    return converted_symbol<barline::Symbol>(*symbol).ok();
}

char symbol_grade_letter(const Symbol* symbol) {
    return converted_symbol<barline::Symbol>(*symbol).grade_letter();
}

}  // namespace barline::release_1_0

namespace barline::release_1_1 {

BARLINE_API Result<Verification>
verify(const std::filesystem::path& file, const VerifyOptions& options) __asm__(
    "_ZN7barline6verifyERKNSt10filesystem7__cxx114pathERKNS_4v1_113VerifyOptionsE");
BARLINE_API Result<PagePicture> page_picture(
    const std::filesystem::path& file, std::optional<int> page,
    const VerifyOptions& options) __asm__("_ZN7barline12page_pictureERKNSt10filesystem7__"
                                          "cxx114pathESt8optionalIiERKNS_4v1_113VerifyOptionsE");
BARLINE_API Result<std::string> proof(std::span<const Verification> verifications) __asm__(
    "_ZN7barline5proofB5cxx11ESt4spanIKNS_4v1_112VerificationELm18446744073709551615EE");
BARLINE_API bool symbol_ok(const Symbol* symbol) __asm__("_ZNK7barline4v1_16Symbol2okEv");
BARLINE_API char symbol_grade_letter(const Symbol* symbol) __asm__(
    "_ZNK7barline4v1_16Symbol12grade_letterEv");

Result<Verification> verify(const std::filesystem::path& file, const VerifyOptions& options) {
    return verified_as<Verification>(file, current(options));
}

Result<PagePicture> page_picture(const std::filesystem::path& file, std::optional<int> page,
                                 const VerifyOptions& options) {
    const Result<barline::PagePicture> picture = barline::page_picture(file, page, current(options));
    if (!picture) {
        return picture.error();
    }
    return PagePicture{picture->png, picture->pages, picture->trim, picture->size};
}

Result<std::string> proof(std::span<const Verification> verifications) {
    return proof_of_released(verifications);
}

bool symbol_ok(const Symbol* symbol) {
    return converted_symbol<barline::Symbol>(*symbol).ok();
}

char symbol_grade_letter(const Symbol* symbol) {
    return converted_symbol<barline::Symbol>(*symbol).grade_letter();
}

}  // namespace barline::release_1_1
