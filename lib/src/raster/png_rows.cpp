// Most rows repeat the one above, and libpng would filter and compress each anew. Here zlib packs a run of
// them once. A full flush ends a piece on a byte and with no reference to others, so pieces can be joined.
#include "raster/png_rows.hpp"

#include <zlib.h>

#include <algorithm>
#include <map>
#include <new>

#include "support/per_thread.hpp"

namespace barline::detail::inline raster {
namespace {

constexpr std::uint8_t filter_up = 2;  // which turns a repeated row into zeros

struct Piece {
    std::string packed{};
    uLong checksum = 1;  ///< Adler-32 of what it holds
    std::size_t size = 0;

    void append(const Piece& next) {
        packed += next.packed;
        checksum = adler32_combine(checksum, next.checksum, static_cast<z_off_t>(next.size));
        size += next.size;
    }
};

class Deflater {
public:
    Deflater() {
        // Run-length matching needs no search. A small window would only have to slide more often.
        constexpr int raw_window_bits = -15;
        constexpr int memory_level = 7;
        if (deflateInit2(&stream_, Z_DEFAULT_COMPRESSION, Z_DEFLATED, raw_window_bits, memory_level, Z_RLE) !=
            Z_OK) {
            throw std::bad_alloc();
        }
    }
    Deflater(const Deflater&) = delete;
    Deflater& operator=(const Deflater&) = delete;
    ~Deflater() { deflateEnd(&stream_); }

    Piece piece(std::vector<std::uint8_t>& bytes, int flush) {
        constexpr std::size_t flush_bytes = 16;
        const auto size = static_cast<uInt>(bytes.size());
        std::string packed(deflateBound(&stream_, size) + flush_bytes, '\0');
        stream_.next_in = bytes.data();
        stream_.avail_in = size;
        stream_.next_out = reinterpret_cast<Bytef*>(packed.data());
        stream_.avail_out = static_cast<uInt>(packed.size());
        deflate(&stream_, flush);
        packed.resize(packed.size() - stream_.avail_out);
        return {std::move(packed), size == 0 ? 1 : adler32(1, bytes.data(), size), bytes.size()};
    }

private:
    z_stream stream_{};
};

void add_repeats(std::vector<std::uint8_t>& rows, std::size_t row_bytes, int count) {
    for (int row = 0; row < count; ++row) {
        rows.push_back(filter_up);
        rows.resize(rows.size() + row_bytes);
    }
}

/// By the bytes of a row and the number of rows.
struct Runs {
    std::map<std::pair<std::size_t, int>, Piece> known;
};

const Piece& run_of(std::size_t row_bytes, int count) {
    constexpr std::size_t most_known = 256;
    thread_local auto& known = per_thread<Runs>().known;
    if (known.size() > most_known) {
        known.clear();
    }
    Piece& run = known[{row_bytes, count}];
    if (run.packed.empty()) {
        std::vector<std::uint8_t> rows;
        add_repeats(rows, row_bytes, count);
        run = Deflater().piece(rows, Z_FULL_FLUSH);
    }
    return run;
}

}  // namespace

std::string compressed_rows(const Bitmap& bitmap, bool inverted) {
    constexpr int shortest_run = 24;  // a shorter one does not repay its two flushes
    const auto row_bytes = static_cast<std::size_t>(bitmap.width + 7) / 8;
    Deflater deflater;
    Piece all{"\x78\x01"};  // the header of RFC 1950
    std::vector<std::uint8_t> waiting;
    std::vector<std::uint8_t> row;
    std::vector<std::uint8_t> above(row_bytes);
    for (int y = 0; y < bitmap.height;) {
        bitmap.copy_row(y, inverted, row);
        waiting.push_back(filter_up);
        waiting.resize(waiting.size() + row_bytes);
        std::transform(
            row.begin(), row.end(), above.begin(), waiting.end() - std::ssize(row),
            [](std::uint8_t own, std::uint8_t before) { return static_cast<std::uint8_t>(own - before); });
        row.swap(above);
        int repeats = 0;
        for (++y; y < bitmap.height && bitmap.repeats(y); ++y) {
            ++repeats;
        }
        if (repeats < shortest_run) {
            add_repeats(waiting, row_bytes, repeats);
        } else {
            all.append(deflater.piece(waiting, Z_FULL_FLUSH));
            all.append(run_of(row_bytes, repeats));
            waiting.clear();
        }
    }
    all.append(deflater.piece(waiting, Z_FINISH));
    for (const unsigned shift : {24U, 16U, 8U, 0U}) {
        all.packed += static_cast<char>(all.checksum >> shift & 0xFFU);
    }
    return std::move(all.packed);
}

}  // namespace barline::detail::inline raster
