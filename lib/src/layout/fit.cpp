#include "layout/fit.hpp"

#include <barline/limits.hpp>

#include <algorithm>
#include <cmath>

#include "support/refusal.hpp"
#include "symbology/ean.hpp"

namespace barline::detail::inline layout {
namespace {

constexpr double rounding_noise = 1e-9;
/// A height typed to two decimals of a millimetre is not truncated by the third.
constexpr double typed_height_tolerance_mm = 0.005;

/// A twentieth is 2 mm of the artwork's width. The 1200 dpi that rasters get unasked move no size so far.
constexpr double unnoticed_change_of_size = 0.05;
constexpr double least_real_reduction_mm = 0.001;

/// Written so that NaN fails too.
void require_within(std::string_view option, double value, double least, double most, std::string_view unit) {
    if (!(value >= least - rounding_noise && value <= most + rounding_noise)) {
        refuse(Code::limit, "{0} {1} {4} is outside the limits. Give {2} to {3} {4}.", flag(option),
               decimal(value, 3), decimal(least, 3), decimal(most, 3), unit);
    }
}

/// Past the limits --allow-nonconforming would not help, and the length is most likely the symbol's width.
void require_drawable_size(const Options& options) {
    const double wanted = options.module.mm();
    if (wanted >= limits::min_module_mm - rounding_noise &&
        wanted <= limits::max_module_mm + rounding_noise) {
        return;
    }
    const double as_width = wanted / ean::whole_width;
    refuse({options.allow_nonconforming ? Code::limit : Code::size, "size"},
           "--size gives X, the narrowest bar, and {} mm is outside even the limits of {} to {} mm. {}",
           decimal(wanted, 4), limits::min_module_mm, limits::max_module_mm,
           as_width >= ean::min_module_mm && as_width <= ean::max_module_mm
               ? phrase("For a symbol that wide with its quiet zones, give --size {}%. To fill a space, give "
                        "--box WIDTH,HEIGHT.",
                        decimal(as_width / ean::nominal_module_mm * 100, 1))
               : phrase("Give --size from 80% to 200%, or --box WIDTH,HEIGHT to fill a space."));
}

double fit_module(const Options& options, const Grid& grid, std::vector<Diagnostic>& warnings) {
    const double wanted = options.module.mm();
    const double least = options.on_demand ? ean::min_on_demand_module_mm : ean::min_module_mm;
    const bool conforms = wanted >= least - rounding_noise && wanted <= ean::max_module_mm + rounding_noise;
    if (!conforms) {
        require_drawable_size(options);
        object(diagnostic({Code::size, "size"},
                          "--size {} % (X = {} mm) is outside the 80 to 200 % that scanners are built for. "
                          "Choose a size in that range.",
                          decimal(wanted / ean::nominal_module_mm * 100, 2), decimal(wanted, 4)),
               options, warnings);
        return std::max(grid.nearest(wanted), grid.dot());
    }
    return std::clamp(grid.nearest(wanted), grid.up(least), grid.down(ean::max_module_mm));
}

void warn_of_resizing(const Options& options, double module, std::vector<Diagnostic>& warnings) {
    const auto percent = [](double mm) { return decimal(mm / ean::nominal_module_mm * 100, 1); };
    if (std::abs(module / options.module.mm() - 1) > unnoticed_change_of_size) {
        warnings.push_back(diagnostic({Code::size, "size"},
                                      "--size {0} % becomes {1} %, because X must be whole dots at {2} dpi. "
                                      "If the device is finer, give its "
                                      "--dpi. Otherwise leave room for that size, and give --size {1}%.",
                                      percent(options.module.mm()), percent(module),
                                      options.dpi.value_or(0)));
    }
}

double fit_reduction(const Options& options, const Grid& grid, double module,
                     std::vector<Diagnostic>& warnings) {
    const double wanted = options.bar_width_reduction.mm();
    const double reduction = grid.nearest(wanted);
    const double refused_from = module / 2 - rounding_noise;
    if (!(std::abs(wanted) < refused_from && std::abs(reduction) < refused_from)) {
        refuse({Code::bwr, "bwr"},
               "--bwr {} mm{} is half the module of {} mm or more, which no scanner could read. Check the "
               "unit: 10um to 40um is usual.",
               decimal(wanted, 4), std::abs(wanted) < refused_from ? ", rounded to whole dots," : "",
               decimal(module, 4));
    }
    if (wanted != 0 && std::abs(wanted) < least_real_reduction_mm - rounding_noise) {
        const std::string figure = decimal(wanted * 1000, 4);
        warnings.push_back(diagnostic({Code::bwr, "bwr"}, "--bwr {} um is too little to change a bar. {}",
                                      figure,
                                      std::abs(wanted) * 1000 < refused_from / 2
                                          ? phrase("If millimetres were meant, give --bwr {}mm.", figure)
                                          : phrase("Check the unit: 10um to 40um is usual.")));
    } else if (std::abs(reduction - wanted) > std::abs(wanted) / 3 + rounding_noise) {
        warnings.push_back(diagnostic(
            {Code::bwr, "bwr"},
            "--bwr {} um becomes {} um, because a dot at {} dpi is {} um. If the device is finer, give its "
            "--dpi. Otherwise ask the printer whether this will do.",
            decimal(wanted * 1000, 1), decimal(reduction * 1000, 1), options.dpi.value_or(0),
            decimal(grid.dot() * 1000, 1)));
    }
    return reduction;
}

double fit_height(const Options& options, const Grid& grid, double module,
                  std::vector<Diagnostic>& warnings) {
    const double standard = ean::bar_height * std::max(module, options.on_demand ? ean::min_module_mm : 0);
    if (!options.bar_height) {
        return grid.up(standard);
    }
    const double height = grid.up(options.bar_height->mm());
    const double least = ean::least_bar_height * module;
    if (height < least - typed_height_tolerance_mm) {
        object(diagnostic({Code::truncated, "height"},
                          "--height {} mm is too low for a scanner to find the bars. Give at least {} mm at "
                          "this size, or leave out --height.",
                          decimal(height, 2), decimal(least, 2)),
               options, warnings);
    } else if (height < standard - typed_height_tolerance_mm) {
        warnings.push_back(
            diagnostic({Code::truncated, "height"},
                       "--height {} mm is less than the standard's {} mm at this size, so the symbol "
                       "scans at fewer angles. Leave out --height if there is room.",
                       decimal(height, 2), decimal(standard, 2)));
    }
    require_within("height", options.bar_height->mm(), limits::min_bar_height_modules * module,
                   limits::bar_height_mm, "mm");
    return height;
}

}  // namespace

void object(Diagnostic fault, const Options& options, std::vector<Diagnostic>& warnings) {
    if (!options.allow_nonconforming) {
        refuse(fault.code, "{} --allow-nonconforming draws it all the same.", fault);
    }
    warnings.push_back(std::move(fault));
}

Measures fit_without_bars(const Options& options) {
    if (options.dpi) {
        require_within("dpi", *options.dpi, limits::min_dpi, limits::max_dpi, "dpi");
    }
    if (options.caption_size) {
        require_within("caption-size", options.caption_size->mm() / mm_per_point, limits::min_caption_pt,
                       limits::max_caption_pt, "pt");
    }
    require_within("margin", options.margin.mm(), 0, limits::margin_mm, "mm");
    const Grid grid(options.dpi);
    return {.grid = grid, .margin = grid.nearest(options.margin.mm())};
}

Measures fit(const Options& options, std::vector<Diagnostic>& warnings) {
    Measures measures = fit_without_bars(options);
    const Grid& grid = measures.grid;
    measures.module = fit_module(options, grid, warnings);
    warn_of_resizing(options, measures.module, warnings);
    measures.least_width = options.on_demand ? ean::whole_width * ean::min_module_mm : 0;
    measures.thirteenth = grid.nearest(measures.module / 13);
    measures.reduction = fit_reduction(options, grid, measures.module, warnings);
    measures.bar_height = fit_height(options, grid, measures.module, warnings);
    return measures;
}

}  // namespace barline::detail::inline layout
