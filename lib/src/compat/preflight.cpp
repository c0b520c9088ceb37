// Before the released structs, which make the plain names ambiguous.
#include "preflight/judging/evidence.hpp"

#include "compat/structs.hpp"

namespace barline {

using namespace detail;

namespace {

template <class To, class From>
To with_members_of(To to, const From& from) {
    copy_members(to, from, [](auto& s) {
        return std::tie(s.gtin, s.page, s.addon, s.rotation, s.module_mm, s.magnification, s.bar_height_mm,
                        s.bar_gain_mm, s.trim_distance_mm, s.dpi, s.quiet_left, s.quiet_right,
                        s.quiet_after_addon, s.decodability, s.contrast, s.modulation, s.defects, s.grade,
                        s.inks, s.findings, s.evidence);
    });
    if constexpr (requires { to.frame = from.frame; }) {
        copy_members(to, from, [](auto& s) {
            return std::tie(s.frame, s.measured, s.slant_degrees, s.lettering_read);
        });
    }
    if constexpr (requires { to.caption_read = from.caption_read; }) {
        copy_members(to, from, [](auto& s) { return std::tie(s.caption_read, s.trim_from); });
    }
    return to;
}

/// What its release could not hold comes back from the evidence.
v1_3::Symbol current_symbol(const auto& released) {
    return with_members_of(released.evidence ? released.evidence->verified : v1_3::Symbol{released.gtin},
                           released);
}

template <class Released>
v1_3::VerifyOptions current(const Released& from) {
    v1_3::VerifyOptions to{from.expected, from.dpi, from.ghostscript_seconds, from.for_proof, from.stop};
    if constexpr (requires { from.scan; }) {
        copy_members(to, from, [](auto& o) {
            return std::tie(o.expected_numbers, o.progress, o.page, o.scan, o.ignored_plates);
        });
    }
    if constexpr (requires { from.trim; }) {
        copy_members(to, from,
                     [](auto& o) { return std::tie(o.expected_module, o.expected_reduction, o.trim); });
    }
    return to;
}

template <class Released>
Released released_verification(const v1_3::Verification& verification) {
    using ReleasedSymbol = typename decltype(Released::symbols)::value_type;
    Released released{{verification.file, {}, verification.findings}};
    for (const v1_3::Symbol& symbol : verification.symbols) {
        released.symbols.push_back(with_members_of(ReleasedSymbol(symbol.gtin), symbol));
    }
    return released;
}

template <class Released>
Result<std::string> proof_of(std::span<const Released> verifications) {
    std::vector<v1_3::Verification> all;
    for (const Released& verification : verifications) {
        all.push_back({verification.file, {}, verification.findings});
        for (const auto& symbol : verification.symbols) {
            all.back().symbols.push_back(current_symbol(symbol));
        }
    }
    return proof(all);
}

v1_1::PagePicture picture_1_1(const v1_3::PagePicture& picture) {
    return {picture.png, picture.pages, picture.trim, picture.size};
}

}  // namespace

BARLINE_API Result<Verification_1_0> verify(const std::filesystem::path& file,
                                            const VerifyOptions_1_0& options) {
    return mapped(verify(file, current(options)), released_verification<Verification_1_0>);
}

BARLINE_API Result<v1_1::Verification> verify(const std::filesystem::path& file,
                                              const v1_1::VerifyOptions& options) {
    return mapped(verify(file, current(options)), released_verification<v1_1::Verification>);
}

BARLINE_API Result<v1_2::Verification> verify(const std::filesystem::path& file,
                                              const v1_2::VerifyOptions& options) {
    return mapped(verify(file, current(options)), released_verification<v1_2::Verification>);
}

BARLINE_API Result<v1_1::PagePicture> page_picture(const std::filesystem::path& file, std::optional<int> page,
                                                   const v1_1::VerifyOptions& options) {
    return mapped(page_picture(file, page, current(options)), picture_1_1);
}

BARLINE_API Result<v1_2::PagePicture> page_picture(const std::filesystem::path& file, std::optional<int> page,
                                                   const v1_2::VerifyOptions& options) {
    return mapped(page_picture(file, page, current(options)), [](const v1_3::PagePicture& picture) {
        return v1_2::PagePicture{picture_1_1(picture), picture.trim_from};
    });
}

BARLINE_API Result<std::string> proof(std::span<const Verification_1_0> verifications) {
    return proof_of(verifications);
}

BARLINE_API Result<std::string> proof(std::span<const v1_1::Verification> verifications) {
    return proof_of(verifications);
}

BARLINE_API Result<std::string> proof(std::span<const v1_2::Verification> verifications) {
    return proof_of(verifications);
}

bool Symbol_1_0::ok() const {
    return current_symbol(*this).ok();
}

char Symbol_1_0::grade_letter() const {
    return current_symbol(*this).grade_letter();
}

bool v1_1::Symbol::ok() const {
    return Symbol_1_0::ok();
}

char v1_1::Symbol::grade_letter() const {
    return Symbol_1_0::grade_letter();
}

bool v1_2::Symbol::ok() const {
    return Symbol_1_0::ok();
}

char v1_2::Symbol::grade_letter() const {
    return Symbol_1_0::grade_letter();
}

}  // namespace barline
