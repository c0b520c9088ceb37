#include "system/signals.hpp"

#include "system/windows/api.hpp"

namespace barline::detail::inline system {
namespace {

std::atomic<int> holders{0};
std::atomic<bool> held{false};
std::atomic<bool> flag{false};

/// Runs in a thread of its own. Returning false ends the process.
BOOL WINAPI on_control(DWORD /*event*/) {
    constexpr DWORD milliseconds_to_tidy_up = 4'500;  // a closing console waits for five seconds
    if (holders > 0) {
        held = true;
        flag = true;
        ::Sleep(milliseconds_to_tidy_up);
    }
    return FALSE;
}

}  // namespace

void take_over_signals() {
    ::SetConsoleCtrlHandler(on_control, TRUE);
}

HoldInterrupts::HoldInterrupts() {
    ++holders;
}

HoldInterrupts::~HoldInterrupts() {
    --holders;
}

const std::atomic<bool>& interrupted() {
    return flag;
}

void rest_for(std::chrono::milliseconds time) {
    constexpr std::chrono::milliseconds moment(100);
    for (; time.count() > 0 && !flag; time -= moment) {
        ::Sleep(static_cast<DWORD>(moment.count()));
    }
}

void accept_interrupt() {
    held = false;
}

void yield_to_interrupt() {
    if (held) {
        ::ExitProcess(STATUS_CONTROL_C_EXIT);
    }
}

}  // namespace barline::detail::inline system
