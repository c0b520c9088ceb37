// Signals reach the host's main thread, which ends the process by them once nothing holds them.
#include "system/signals.hpp"

#include "system/portable/host.hpp"

namespace barline::detail::inline system {
namespace {

std::atomic<bool> flag{false};

}  // namespace

void take_over_signals() {
    call_host("flagInterruptAt", reinterpret_cast<std::uintptr_t>(&flag));
}

HoldInterrupts::HoldInterrupts() {
    call_host("holdInterrupts", 1);
}

// NOLINTNEXTLINE(bugprone-exception-escape): the host only adds to a counter
HoldInterrupts::~HoldInterrupts() {
    call_host("holdInterrupts", -1);
}

const std::atomic<bool>& interrupted() {
    return flag;
}

void rest_for(std::chrono::milliseconds time) {
    call_host("restFor", time.count());
}

void yield_to_interrupt() {}

}  // namespace barline::detail::inline system
