#include "tasks/events.hpp"

#include "protocol/base64.hpp"
#include "support/refusal.hpp"
#include "system/input.hpp"
#include "system/signals.hpp"

namespace barline::web {
namespace {

constexpr std::size_t piece_bytes = std::size_t{3} * 65'536;  // whole groups of base64

}  // namespace

void Events::send_blank_line() {
    const std::lock_guard lock(mutex_);
    unsent_ += '\n';
    flush();
}

void Events::flush() {
    if (!stop_ && !unsent_.empty()) {
        stop_ = !write_(unsent_) || detail::interrupted();
    }
    unsent_.clear();
}

void Events::send(const cli::Json& event) {
    const std::string line = cli::line_of(event);
    const std::lock_guard lock(mutex_);
    if ((unsent_ += line).size() >= piece_bytes || event.contains("progress")) {
        flush();
    }
}

void Events::send_file(const std::filesystem::path& path) {
    const detail::InputFile file = detail::open_input(path);
    std::string piece(piece_bytes, '\0');
    for (std::size_t count = 0;
         !stop_ && (count = std::fread(piece.data(), 1, piece.size(), file.get())) > 0;) {
        send({{"data", cli::base64({piece.data(), count})}});
    }
    if (std::ferror(file.get()) != 0) {
        detail::refuse(Code::read, "Barline could not read its own result. Try again.");
    }
}

}  // namespace barline::web
