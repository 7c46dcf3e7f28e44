import pytest


@pytest.fixture(params=["cudd", "oxidd"])
def backend(request, monkeypatch):
    """Run a test on each BDD library that is installed."""
    pytest.importorskip({"cudd": "dd.cudd", "oxidd": "oxidd"}[request.param])
    monkeypatch.setenv("CEGA_BACKEND", request.param)
    return request.param
