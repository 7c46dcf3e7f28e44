import json
import math
import subprocess
import sys
from dataclasses import asdict

import pytest
from pytest import approx

from cega import lifecycle
from cega.errors import InputError
from cega.files.yaml_nodes import parse_yaml
from cega.lifecycle import PhaseOptions, project
from cega.lifecycle.options import read_phase_options
from cega.output.projection_text import projection_text


def test_reference_values():
    projection = project(4, 4, 0.01)
    end = projection.phases[-1]
    assert (projection.peak, projection.assumed_peak, len(projection.phases)) == (2.5, True, 7)
    assert (projection.total_faults, end.latent) == approx((52.026664, 1.032266), abs=1e-6)
    assert projection.fault_exposure == approx(0.00250943, abs=1e-8)
    assert (end.failure_probability_fixed, end.failure_probability_left_in) == approx(
        (0.00259029, 0.01256439), abs=1e-8
    )
    assert projection.phases[0].found == approx(4)


def test_a_tiny_probability_keeps_its_precision():
    end = project(4, 4, 1e-40).phases[-1]
    assert end.failure_probability_fixed == approx(1.032266 / 4 * 1e-40, rel=1e-6, abs=0)
    assert end.failure_probability_left_in == approx((1 + 1.032266 / 4) * 1e-40, rel=1e-6, abs=0)


def test_an_assumed_peak_comes_with_two_others():
    others = project(4, 4, 0.01).alternatives
    assert [(other.peak, other.total_faults) for other in others] == [
        (1.5, approx(4 / -math.expm1(-1 / 4.5))),
        (4, approx(4 / -math.expm1(-1 / 32))),
    ]


def test_later_counts_fit_the_peak():
    projection = project(39, 1, 0.01, PhaseOptions(found=(78,)))
    assert (projection.peak, projection.assumed_peak, projection.alternatives) == (1.5, False, ())
    assert projection.total_faults == approx(198.6796, abs=1e-4)


def test_counts_that_no_curve_fits_fall_back_on_the_assumed_peak():
    projection = project(1, 1, 0.01, PhaseOptions(found=(30, 900)))
    assert (projection.peak, projection.assumed_peak) == (2.5, True)
    assert "no Rayleigh curve fits" in projection.assumptions[0]


def test_with_none_open_an_earlier_exposure_is_used():
    end = project(4, 0, 0, exposure=0.00250943).phases[-1]
    assert end.failure_probability_fixed == end.failure_probability_left_in == approx(0.00259029, abs=1e-8)


@pytest.mark.parametrize("arguments", [(0, 0, 0), (4, 0, 0), (4, 4, 1), (4, 5, 0.1)])
def test_no_projection(arguments):
    with pytest.raises(InputError):
        project(*arguments)


@pytest.mark.parametrize("peak", [None, 0.5, 7])
@pytest.mark.parametrize("probability", [0, 1e-15, 0.01, 1 - 1e-12])
def test_every_figure_lies_in_its_range(peak, probability):
    projection = project(3, 2, probability, PhaseOptions(peak=peak), failure_range=(probability / 2, 1))
    assert projection.total_faults in projection.total_faults_range
    for phase in projection.phases:
        assert phase.latent in phase.latent_range
        assert phase.failure_probability_fixed in phase.failure_probability_fixed_range
        assert phase.failure_probability_left_in in phase.failure_probability_left_in_range
    json.dumps(asdict(projection), allow_nan=False)


def test_the_failure_probabilitys_range_widens_the_projection():
    plain, wide = (project(4, 4, 0.01, failure_range=ends).phases[-1] for ends in (None, (0.001, 0.05)))
    assert wide.failure_probability_fixed_range.low < plain.failure_probability_fixed_range.low / 9
    assert wide.failure_probability_fixed_range.high > plain.failure_probability_fixed_range.high * 4


def test_the_text_never_gives_a_bare_point():
    text = projection_text(project(4, 4, 0.01))
    for part in ("0.00259", "0.0126", "80% range", "If peak 1.5", "If peak 4", "The peak is assumed"):
        assert part in text


def test_options_from_yaml(tmp_path, table):
    table("project,a,b,c,d,e,f", *(f"P{n},{n},9,9,5,3,1" for n in range(1, 6)), name="past.csv")
    text = "peak: 3\nfound: {Detailed Design: 12, coding: 0, unit_test: }\npast_projects: past.csv"
    options = read_phase_options(parse_yaml(text, "cega.yaml"), tmp_path)
    assert (options.peak, options.found) == (3, (None, 12, 0))
    assert "the 5 projects in past.csv" in project(4, 4, 0.01, options).assumptions[-1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("peak: 8", "between 0.5 and 7"),
        ("found: {cod: 3}", "Did you mean 'code'"),
        ("found: {code: -3}", "not a count"),
        ("found: {requirements: 3}", "comes from the review"),
        ("names: [a, b]", "6 to 9"),
        ("past_projects: gone.csv", "no file"),
    ],
)
def test_bad_options(tmp_path, text, message):
    with pytest.raises(InputError, match=message) as error:
        read_phase_options(parse_yaml(text, "cega.yaml"), tmp_path)
    assert error.value.place.startswith("cega.yaml:1:")


def test_the_projection_loads_no_heavy_library():
    code = "import sys, cega.output.projection_text; print({'numpy', 'scipy', 'matplotlib'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_every_public_name_resolves():
    assert [getattr(lifecycle, name).__name__ for name in lifecycle.__all__] == lifecycle.__all__
