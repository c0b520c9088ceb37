#include "ports/yaz.hpp"

#include "support/path.hpp"
#include "support/refusal.hpp"
#include "system/library.hpp"

namespace barline::detail::inline ports {

/// YAZ is loaded on first use. It brings libxml2, libxslt and ICU, which would add several milliseconds to
/// the start of every command.
void* yaz_symbol(const char* name) {
    // Where the build found it, or else where the system looks, as on the machine that a package goes to.
    static const Library library = [] {
        Library as_built(path_of(BARLINE_YAZ_FOLDER) / BARLINE_YAZ_LIBRARY);
        return as_built.failure().empty() ? as_built : Library(BARLINE_YAZ_LIBRARY);
    }();
    void* const found = library.symbol(name);
    if (found == nullptr) {
        refuse(Code::read,
               "Library records need YAZ, and {} cannot be loaded. Install it, as Debian's libyaz5.",
               BARLINE_YAZ_LIBRARY);
    }
    return found;
}

}  // namespace barline::detail::inline ports
