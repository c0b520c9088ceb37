#include <barline/preflight.hpp>

namespace barline::release_1_0 {

struct VerifyOptions {
    std::vector<Gtin13> expected;
    std::optional<int> dpi;
    int ghostscript_seconds;
    bool for_proof;
    const std::atomic<bool>* stop;
};

BARLINE_API Result<Verification>
verify(const std::filesystem::path& file, const VerifyOptions& options) __asm__(
    "_ZN7barline6verifyERKNSt10filesystem7__cxx114pathERKNS_13VerifyOptionsE");

Result<Verification> verify(const std::filesystem::path& file, const VerifyOptions& options) {
    return barline::verify(
        file, {options.expected, options.dpi, options.ghostscript_seconds, options.for_proof, options.stop});
}

}  // namespace barline::release_1_0
