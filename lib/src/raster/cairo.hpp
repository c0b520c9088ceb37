#pragma once

#include <cairo.h>

#include <mutex>

namespace barline::detail::inline raster {

/// Hold this while Cairo draws on a surface of Barline's. Cairo hands freed memory from thread to thread by
/// means that ThreadSanitizer cannot see, which would show as races in every host that is checked with it.
std::unique_lock<std::mutex> lock_cairo();

/// Throws if Cairo has failed.
void require_success(cairo_status_t status);

}  // namespace barline::detail::inline raster
