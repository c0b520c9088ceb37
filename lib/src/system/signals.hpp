#pragma once

#include <atomic>
#include <chrono>

// Signals belong to a program, so only the command has these, and no library.
namespace barline::detail::inline system {

/// Makes a broken pipe or an oversized file an error to report, and lets HoldInterrupts work.
void take_over_signals();

/// While one lives, Ctrl-C and its kin only raise a flag, so that files can be finished or removed.
class HoldInterrupts {
public:
    HoldInterrupts();
    HoldInterrupts(const HoldInterrupts&) = delete;
    HoldInterrupts& operator=(const HoldInterrupts&) = delete;
    ~HoldInterrupts();
};

const std::atomic<bool>& interrupted();

/// Waits so long, or less after an interrupt.
void rest_for(std::chrono::milliseconds time);

/// For a command whose normal end is an interrupt: yield_to_interrupt() then does nothing.
void accept_interrupt();

/// Ends the process by the signal that was held, if one was, as the calling shell expects.
void yield_to_interrupt();

}  // namespace barline::detail::inline system
