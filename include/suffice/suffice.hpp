#pragma once

#include "suffice/approximate.hpp"
#include "suffice/errors.hpp"
#include "suffice/evaluate.hpp"
#include "suffice/io.hpp"
#include "suffice/nonlinear.hpp"
#include "suffice/reduce.hpp"
#include "suffice/solve.hpp"
#include "suffice/verify.hpp"
