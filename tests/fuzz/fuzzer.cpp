// libFuzzer's entry. BARLINE_FUZZ_TARGET names the target; scripts/fuzz runs each in turn.
#include <cstdint>
#include <cstdlib>

#include "targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const char* const wanted = std::getenv("BARLINE_FUZZ_TARGET");
    for (const barline::fuzz::Target& target : barline::fuzz::targets()) {
        if (wanted != nullptr && target.name == wanted) {
            target.run({reinterpret_cast<const char*>(data), size});
            return 0;
        }
    }
    std::abort();
}
