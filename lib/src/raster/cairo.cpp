#include "raster/cairo.hpp"

#include "support/refusal.hpp"

namespace barline::detail::inline raster {

std::unique_lock<std::mutex> lock_cairo() {
    static std::mutex mutex;
    return std::unique_lock(mutex);
}

void require_success(cairo_status_t status) {
    if (status == CAIRO_STATUS_NO_MEMORY) {
        throw std::bad_alloc();
    }
    if (status != CAIRO_STATUS_SUCCESS) {
        refuse(Code::internal, "Cairo could not draw: {}.", cairo_status_to_string(status));
    }
}

}  // namespace barline::detail::inline raster
