#include "system/portable/host.hpp"

#include <new>
#include <stdexcept>

extern "C" {
/// The size of the answer, or its negative if that is the message of a failure.
std::ptrdiff_t barline_host_call(const char* call, std::size_t call_size, const char* bytes,
                                 std::size_t size);
void barline_host_answer(char* room);
}

namespace barline::detail::inline system {

std::string call_host(std::string_view function, const nlohmann::json& details, std::string_view bytes) {
    const std::string call = nlohmann::json::array({function, details})
                                 .dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
    const std::ptrdiff_t size = barline_host_call(call.data(), call.size(), bytes.data(), bytes.size());
    std::string answer(static_cast<std::size_t>(std::abs(size)), '\0');
    barline_host_answer(answer.data());
    if (size >= 0) {
        return answer;
    }
    if (answer.starts_with("RangeError")) {
        throw std::bad_alloc();
    }
    throw std::runtime_error(answer);
}

}  // namespace barline::detail::inline system
