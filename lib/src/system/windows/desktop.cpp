#include "system/desktop.hpp"

#include "system/windows/api.hpp"

#include <shellapi.h>

namespace barline::detail::inline system {

bool open_in_browser(const std::string& address) {
    constexpr std::intptr_t highest_error = 32;
    return reinterpret_cast<std::intptr_t>(::ShellExecuteW(nullptr, L"open", widened(address).c_str(),
                                                           nullptr, nullptr, SW_SHOWNORMAL)) > highest_error;
}

std::string host_name() {
    DWORD size = 256;
    std::wstring name(size, L'\0');
    return ::GetComputerNameExW(ComputerNameDnsHostname, name.data(), &size) != 0
               ? narrowed({name.data(), size})
               : "localhost";
}

}  // namespace barline::detail::inline system
