#pragma once

namespace barline::detail::inline ports {

/// The address of one of YAZ's functions. Refuses if YAZ cannot be had.
void* yaz_symbol(const char* name);

}  // namespace barline::detail::inline ports
