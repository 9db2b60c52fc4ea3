#pragma once

#include "suffice/errors.hpp"
#include "suffice/io.hpp"
#include "suffice/nonlinear.hpp"
#include "suffice/reduce.hpp"
#include "suffice/verify.hpp"
