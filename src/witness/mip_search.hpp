#pragma once

#include "witness/search.hpp"

namespace suffice {

/// The question over the decisions of a set with a linear description, as one MIP per row.
class MipSearch final : public Search {
 public:
  MipSearch(const Costs& costs, LinearModel description, const Deadline& deadline);

  Finding ask(std::size_t row, const Panel& rivals, int effort) override;

 private:
  /// The row's lead over a rival, without its ties, scaled so that typical terms are about 1.
  std::vector<Term> scaled_lead(std::size_t row, std::size_t rival) const;

  const Costs& costs_;
  LinearModel description_;
  const Deadline& deadline_;
  std::vector<double> scores_;
};

}  // namespace suffice
