#include "system/library.hpp"

#include <dlfcn.h>

namespace barline::detail::inline system {

Library::Library(const std::filesystem::path& file)
    : handle_(::dlopen(file.c_str(), RTLD_LAZY | RTLD_LOCAL)) {
    if (handle_ == nullptr) {
        failure_ = ::dlerror();
    }
}

void* Library::symbol(const char* name) const {
    return handle_ == nullptr ? nullptr : ::dlsym(handle_, name);
}

std::filesystem::path own_folder() {
    static const char landmark = 0;
    Dl_info info{};
    return ::dladdr(&landmark, &info) == 0 ? "." : std::filesystem::path(info.dli_fname).parent_path();
}

}  // namespace barline::detail::inline system
