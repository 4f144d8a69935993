import socket
import sys

import pytest

from exporters.data.sweep import export_sweep
from hullgen import InputError
from hullgen.design.evaluation import cluster as sweep_cluster
from hullgen.design.sweep.plan import plan_sweep

distributed = pytest.importorskip("distributed")

HERE = "127.0.0.1"
SWEEP = plan_sweep(lwl=[20, 24], cp=[0.62, 0.9])


def local_cluster(workers):
    # Every address is spelled out, or Dask would look for this machine's outward one.
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=2,
        host=HERE,
        protocol="tcp://",
        dashboard_address=f"{HERE}:0",
        worker_dashboard_address=f"{HERE}:0",
        scheduler_kwargs={"dashboard": False},
    )


@pytest.fixture(scope="module")
def client():
    with local_cluster(1) as cluster, distributed.Client(cluster, set_as_default=False) as client:
        yield client


def test_a_cluster_writes_the_same_file_as_this_machine(client, tmp_path):
    export_sweep(SWEEP, tmp_path / "here.csv", workers=1)
    assert export_sweep(SWEEP, tmp_path / "there.csv", scheduler=client.scheduler.address).feasible == 2
    assert (tmp_path / "there.csv").read_bytes() == (tmp_path / "here.csv").read_bytes()


@pytest.mark.parametrize(("version", "fault"), [("0.0.1", "has hullgen 0.0.1"), (None, "has no hullgen")])
def test_a_worker_without_this_hullgen_is_named_and_nothing_is_written(client, tmp_path, version, fault):
    def swap():
        import types

        sys.spared = sys.modules.get("hullgen")
        sys.modules["hullgen"] = version and types.SimpleNamespace(__version__=version)

    def restore():
        del sys.modules["hullgen"]
        sys.modules.update({"hullgen": sys.spared} if sys.spared else {})

    client.run(swap)
    try:
        with pytest.raises(InputError, match=rf"worker tcp://{HERE}:\d+ {fault}: install hullgen"):
            export_sweep(SWEEP, tmp_path / "a.csv", scheduler=client.scheduler.address)
    finally:
        client.run(restore)
    assert not list(tmp_path.iterdir())


def test_a_cluster_without_workers_says_so(monkeypatch):
    monkeypatch.setattr(sweep_cluster, "PATIENCE", 1.0)
    with local_cluster(0) as cluster, pytest.raises(InputError, match="has no workers"):
        next(SWEEP.rows(scheduler=cluster.scheduler_address))


@pytest.mark.parametrize("listens", [False, True])
def test_a_scheduler_that_does_not_answer_costs_no_file(tmp_path, monkeypatch, listens):
    monkeypatch.setattr(sweep_cluster, "PATIENCE", 0.3)
    (path := tmp_path / "a.csv").write_text("mine\n")
    with socket.socket() as port:
        port.bind((HERE, 0))
        if listens:
            port.listen()
        with pytest.raises(InputError, match="no Dask scheduler answers at"):
            export_sweep(SWEEP, path, scheduler=f"tcp://{HERE}:{port.getsockname()[1]}", overwrite=True)
    assert path.read_text() == "mine\n"


def test_a_missing_extra_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with socket.socket() as port:
        port.bind((HERE, 0))
        with pytest.raises(InputError, match=r'pip install "\.\[dask\]"'):
            next(SWEEP.rows(scheduler=f"tcp://{HERE}:{port.getsockname()[1]}"))
