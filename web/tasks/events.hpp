#pragma once

#include <atomic>
#include <functional>
#include <mutex>

#include "protocol/json.hpp"

namespace barline::web {

/// The lines of JSON that a task sends while it works.
class Events {
public:
    /// `write` returns false once the page has gone.
    explicit Events(std::function<bool(std::string_view)> write) : write_(std::move(write)) {}
    Events(const Events&) = delete;
    Events& operator=(const Events&) = delete;
    ~Events() { flush(); }

    void send(const cli::Json& event);
    /// From any thread.
    void send_blank_line();
    /// In pieces, as events with `data` in base64.
    void send_file(const std::filesystem::path& path);

    /// True once the page has cancelled or gone, or the server is stopping.
    const std::atomic<bool>& stop() const { return stop_; }

private:
    void flush();

    std::function<bool(std::string_view)> write_;
    std::mutex mutex_;
    std::string unsent_;
    std::atomic<bool> stop_ = false;
};

}  // namespace barline::web
