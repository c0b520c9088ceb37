#include "system/library.hpp"

#include <system_error>

#include "system/windows/api.hpp"

namespace barline::detail::inline system {

Library::Library(const std::filesystem::path& file) : handle_(::LoadLibraryW(file.c_str())) {
    if (handle_ == nullptr) {
        failure_ = std::system_category().message(static_cast<int>(::GetLastError()));
    }
}

void* Library::symbol(const char* name) const {
    return handle_ == nullptr
               ? nullptr
               : reinterpret_cast<void*>(::GetProcAddress(static_cast<HMODULE>(handle_), name));
}

std::filesystem::path own_folder() {
    static const wchar_t landmark = 0;
    constexpr DWORD longest_path = 32'768;
    HMODULE self = nullptr;
    ::GetModuleHandleExW(
        GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT, &landmark,
        &self);
    std::wstring name(longest_path, L'\0');
    name.resize(::GetModuleFileNameW(self, name.data(), longest_path));
    return std::filesystem::path(name).parent_path();
}

}  // namespace barline::detail::inline system
