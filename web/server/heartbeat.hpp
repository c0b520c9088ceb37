#pragma once

#include <future>

#include "tasks/events.hpp"

namespace barline::web {

/// Only a failed write shows that the page has gone, so a silent task sends blank lines.
class Heartbeat {
public:
    explicit Heartbeat(Events& events)
        : thread_([&events, ended = ending_.get_future()] {
              while (ended.wait_for(std::chrono::milliseconds(100)) == std::future_status::timeout) {
                  events.send_blank_line();
              }
          }) {}
    Heartbeat(const Heartbeat&) = delete;
    Heartbeat& operator=(const Heartbeat&) = delete;
    ~Heartbeat() {
        ending_.set_value();
        thread_.join();
    }

private:
    std::promise<void> ending_;
    std::thread thread_;
};

}  // namespace barline::web
