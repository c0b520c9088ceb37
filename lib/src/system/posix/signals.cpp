#include "system/signals.hpp"

#include <poll.h>
#include <unistd.h>

#include <csignal>
#include <initializer_list>

namespace barline::detail::inline system {
namespace {

std::atomic<int> holders{0};
std::atomic<int> held_signal{0};
std::atomic<bool> flag{false};

void die_of(int number) {
    std::signal(number, SIG_DFL);
    std::raise(number);
}

void on_signal(int number) {
    constexpr unsigned seconds_to_tidy_up = 5;
    if (holders == 0) {
        die_of(number);
    } else if (!flag.exchange(true)) {
        held_signal = number;
        ::alarm(seconds_to_tidy_up);  // in case a write is stuck on a pipe that nobody reads
    }
}

}  // namespace

void take_over_signals() {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    std::signal(SIGCHLD, SIG_DFL);  // a parent may pass it on ignored, and a child's exit status is then lost
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        struct sigaction action {};
        ::sigaction(number, nullptr, &action);
        if (action.sa_handler != SIG_IGN) {  // as under nohup
            action.sa_handler = on_signal;
            action.sa_flags = SA_RESTART;
            ::sigaction(number, &action, nullptr);
        }
    }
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
    if (!flag) {
        ::poll(nullptr, 0, static_cast<int>(time.count()));  // which a signal ends
    }
}

void accept_interrupt() {
    held_signal = 0;
}

void yield_to_interrupt() {
    if (held_signal != 0) {
        die_of(held_signal);
    }
}

}  // namespace barline::detail::inline system
