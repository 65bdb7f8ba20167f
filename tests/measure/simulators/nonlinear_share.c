#include "tests/measure/simulators/nonlinear_share.h"

#include "stages/dynamics/edm/nonlinearity.h"
#include "stages/dynamics/edm/simplex.h"

#include <math.h>

static bool is_called_nonlinear(Specimen kind, size_t length, uint64_t seed, size_t surrogates)
{
    static const double thetas[] = {0, 0.01, 0.1, 0.3, 0.5, 0.75, 1, 1.5, 2, 3, 4, 5, 6, 7, 8, 9};
    static const size_t dimensions[] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10};
    const size_t most = (size_t)fmin(sqrt((double)length), 10);
    Arena arena = {0};
    SmapModel model = {specimen(&arena, kind, length, seed), length, 1, {1, 1, 0}};
    model.embedding.dimension = simplex_best_dimension(model.values, length, model.embedding, most);
    const NonlinearityTest test = {thetas, COUNT_OF(thetas), dimensions,
                                   most,   surrogates,       RANDOM_STREAM(seed, "share")};
    const double p = nonlinearity_test(&model, &test).p;
    arena_free(&arena);
    return p <= 0.05;
}

double nonlinear_share(Specimen kind, size_t length, size_t runs, size_t surrogates)
{
    size_t called = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : called)
    for (size_t run = 0; run < runs; run++)
        called += is_called_nonlinear(kind, length, run, surrogates);
    return (double)called / (double)runs;
}
