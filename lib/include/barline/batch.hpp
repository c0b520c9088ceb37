#pragma once

#include <barline/catalogue.hpp>
#include <barline/render.hpp>

#include <atomic>
#include <functional>

// A file for each row of a catalogue. Link barline::catalogue.
namespace barline {

struct BatchOptions {
    std::filesystem::path folder{};  ///< created if need be
    std::vector<Format> formats{Format::pdf};
    /// Over {ismn}, {gtin}, {row}, {title}, {contributor}, {qualifier} and any column; without the extension.
    std::string name = "{ismn}";
    std::optional<int> jobs{};                ///< all cores, if empty
    const std::atomic<bool>* stop = nullptr;  ///< once true, batch() fails with `interrupted`
};

/// The options for each row of a catalogue: with its add-on and its qualifier, and with its cells in the
/// place of {Column} in "price" and "text". Cheap to copy.
class BARLINE_API RowOptions {
public:
    /// Refuses a column that `catalogue` lacks. The catalogue must outlive the result.
    static Result<RowOptions> make(const Catalogue& catalogue, const Options& options);

    /// What all rows share, which lacks a price or a text that names a column.
    const Options& common() const;
    /// For the row at `index`, which has a number. Where all the cells named are blank, there is no such
    /// line. Refuses a text that the catalogue cannot vouch for.
    Result<Options> of(const Row& row, std::size_t index) const;

private:
    struct State;
    explicit RowOptions(std::shared_ptr<const State> state) : state_(std::move(state)) {}
    std::shared_ptr<const State> state_;
};

struct WrittenFile {
    std::string name;     ///< inside the folder
    Rendering rendering;  ///< without its bytes
};

/// Either the row's error is set, or there is a file for each format.
struct BatchRow {
    Row row;
    std::vector<WrittenFile> files{};
};

/// `report` gets each row in order, one at a time but from any thread. A bad row does not stop the others.
BARLINE_API Result<> batch(const Catalogue& catalogue, const BatchOptions& batch_options,
                           const Options& options, const std::function<void(BatchRow)>& report);

/// What batch() would report, without a folder or a file. A raster's sizes are not fitted to its own dots.
BARLINE_API Result<> plan_batch(const Catalogue& catalogue, const BatchOptions& batch_options,
                                const Options& options, const std::function<void(BatchRow)>& report);

}  // namespace barline
