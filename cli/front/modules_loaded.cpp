#include "front/modules.hpp"

#include "support/refusal.hpp"
#include "system/library.hpp"

namespace barline::cli {

const Module& load_module(std::string_view name, std::string_view purpose) {
    const detail::Library library(detail::own_folder() / (std::string(name) + BARLINE_MODULE_SUFFIX));
    const auto entry = reinterpret_cast<decltype(&barline_press_module)>(
        library.symbol(fmt::format("barline_{}_module", name).c_str()));
    if (entry == nullptr) {
        detail::refuse(Code::unavailable,
                       "{} needs a part of Barline that cannot be loaded: {}. Install Barline again.",
                       purpose, detail::shown(library.failure()));
    }
    return *entry();
}

}  // namespace barline::cli
