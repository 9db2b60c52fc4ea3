#include "reduce/risk.hpp"

#include <algorithm>
#include <cmath>

#include "core/magnitudes.hpp"
#include "core/text.hpp"

namespace suffice {
using namespace internal;
namespace {

void require_share(double confidence) {
  if (!(confidence > 0 && confidence < 1))
    throw InputError("--confidence must be between 0 and 1, such as 0.99");
}

bool has_means(const Table& table, std::span<const double> means) {
  const auto agree = [](double own, double other) {
    return std::abs(own - other) <= 1e-12 * std::abs(own);
  };
  return !means.empty() && std::ranges::equal(column_means(table), means, agree);
}

}  // namespace

void internal::require_valid_confidence(const Table& table, const Set& set,
                                        const ReduceOptions& options) {
  if (!options.confidence) return;
  require_share(*options.confidence);
  if (options.tolerance > 0 || options.within) {
    throw InputError(
        std::string("--confidence holds only for rows that give every decision its true "
                    "worst case, so it excludes ") +
        (options.within ? "--within" : "--tolerance"));
  }
  if (has_means(table, set.detour_costs())) {
    throw InputError(
        "--confidence needs a set that does not depend on the rows, but --detour uses their means; "
        "give --detour-costs from other data");
  }
}

/// Garatti and Campi, "Risk and complexity in scenario optimization": with k of N rows, the risk is
/// 1 - t for the root t in (0, 1) of
///
///   (1 - confidence) / N * sum_{m = k}^{N - 1} C(m, k) t^(m - k) = C(N, k) t^(N - k).
double front_end::risk_of(std::size_t kept, std::size_t rows, double confidence) {
  require_share(confidence);
  // The left side over the right falls as t rises. Its terms are summed from the last.
  const auto is_above_root = [&](double risk) {
    const double needed = static_cast<double>(rows) / (1 - confidence);
    double sum = 0;
    double term = 1;
    for (std::size_t m = rows; m > kept && sum < needed; --m) {
      const double ratio = static_cast<double>(m - kept) / static_cast<double>(m) / (1 - risk);
      sum += term *= ratio;
      if (ratio < 1 && term < 1e-18 * sum) break;
    }
    return sum >= needed;
  };
  double low = 0;
  double high = 1;
  while (high - low > 1e-10 * high) {
    const double middle = (low + high) / 2;
    (is_above_root(middle) ? high : low) = middle;
  }
  return std::min(1.0, high * (1 + 1e-9));
}

}  // namespace suffice
