#pragma once

#include <mutex>

#include "core/caveats.hpp"
#include "solver/region.hpp"
#include "suffice/sets.hpp"

namespace suffice::internal {

/// The solutions of a linear model, cut to their first `columns` variables.
class ModelSolutions final : public FeasibleSet {
 public:
  ModelSolutions(LinearModel model, std::size_t columns, ModelNames names,
                 CertainCosts certain = {});

  /// Its LP relaxation, which needs no preparing.
  std::shared_ptr<const ModelSolutions> relaxed() const;

  std::size_t columns() const override { return can_be_negative_.size(); }
  bool can_be_negative(std::size_t column) const override { return can_be_negative_[column]; }
  Traits traits() const override;
  std::optional<LinearModel> describe() const override { return region_->model; }
  CertainCosts certain_costs() const override { return certain_; }
  std::vector<std::string> variable_names() const override;

  /// Finds a first solution, and whether constraints keep the columns >= 0 where bounds do not.
  void prepare(const Deadline& deadline) const override;
  Optimum minimize(const Query& query) const override { return minimize(query, {}); }
  /// Of costs . x + tolerances . |x|. There is a tolerance for each column, or none.
  Optimum minimize(const Query& query, std::span<const double> tolerances) const;
  /// Amounts of continuous variables may be off by 1e-6.
  std::optional<bool> contains(const Decision& decision, const Deadline& deadline) const override;

  /// With a map: for each column, the variable that is its amount, or nothing if it has a helper.
  std::vector<std::optional<std::string>> mapped_columns;

  void warn_of_rounded_sides(Caveats& caveats) const;

  const std::shared_ptr<const Region>& region() const { return region_; }
  /// By variable. Empty unless `prepare` has found one.
  std::vector<double> first_solution() const;

 private:
  ModelSolutions() = default;

  void find_signs(const Deadline& deadline) const;

  std::shared_ptr<const Region> region_;
  CertainCosts certain_;

  mutable std::mutex preparing_;
  mutable bool has_signs_ = false;
  mutable std::vector<bool> can_be_negative_;
  mutable std::vector<double> first_solution_;
};

/// Null unless the set is a model, as opposed to having a description.
inline const ModelSolutions* as_model(const FeasibleSet& set) {
  return dynamic_cast<const ModelSolutions*>(&set);
}

/// Of the set's description. Null if it has none.
std::shared_ptr<const Region> region_of(const FeasibleSet& set);

}  // namespace suffice::internal
