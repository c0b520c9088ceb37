#include <barline/preflight.hpp>

#include "preflight/inspecting/file.hpp"
#include "preflight/judging/verdict.hpp"
#include "support/refusal.hpp"

namespace barline {

using namespace detail;

Result<Verification> verify(const std::filesystem::path& file, const VerifyOptions& options) {
    return as_result([&] {
        if (options.scan && options.expected_reduction) {
            refuse(Code::usage, "In a scan the ink has spread, so the reduction cannot be told. Leave out "
                                "--expect-bwr, or verify the artwork.");
        }
        return judge(file.string(), inspect_file(file, options), options);
    });
}

}  // namespace barline
