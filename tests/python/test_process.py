"""Ctrl-C, callbacks, threads, forks and memory."""

import asyncio
import ctypes
import multiprocessing
import os
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import kitbound
import pytest
from support import FIRE_ENGINES, TWO_JOBS, endless, python


@pytest.fixture(autouse=True)
def hear_ctrl_c():
    """A shell starts its background jobs with the signal ignored."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


def assert_holds_a_schedule(result, instance):
    assert (result.status, result.stopped_by) == ("feasible", "interrupt")
    assert 0 <= result.lower_bound < result.value == kitbound.evaluate(instance, result.sequence)


def interrupt_soon():
    """The timer's thread can run only if the solve has released the GIL."""
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()


def test_ctrl_c_keeps_the_best_schedule_and_saves_it(tmp_path):
    instance = endless()
    with pytest.raises(KeyboardInterrupt) as caught:
        interrupt_soon()
        kitbound.solve(instance, gantt=tmp_path / "plan.svg")
    assert caught.type is kitbound.Interrupted
    assert_holds_a_schedule(caught.value.result, instance)
    assert (tmp_path / "plan.svg").read_text() == caught.value.result.gantt


def test_ctrl_c_ends_a_whole_study():
    def interrupt(progress):
        if progress.value is not None and progress.value > 10_000 and progress.seconds > 0.2:
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(kitbound.Interrupted) as caught:
        kitbound.gap([TWO_JOBS, endless(), endless()], method="s1", progress=interrupt)
    assert [file["status"] for file in caught.value.result.files] == ["optimal", "feasible"]


def test_a_ctrl_c_while_the_result_is_made_does_not_lose_it(monkeypatch):
    result_of = kitbound._solving.result_of
    pending = [signal.SIGINT]

    def interrupt_once(handle):
        if pending:
            signal.raise_signal(pending.pop())
        return result_of(handle)

    monkeypatch.setattr("kitbound._solving.result_of", interrupt_once)
    with pytest.raises(kitbound.Interrupted) as caught:
        kitbound.solve(FIRE_ENGINES)
    assert caught.value.result.value == 3100


def test_ctrl_c_ends_a_check(tmp_path):
    """The certificate never ends. A new interpreter has no polars, whose handler restarts reads."""
    code = """
import os, signal, sys, threading, kitbound
os.mkfifo(sys.argv[1])
os.open(sys.argv[1], os.O_RDWR)
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    threading.Timer(0.3, signal.pthread_kill, (threading.get_ident(), signal.SIGINT)).start()
    kitbound.verify({"assembly": [1]}, sys.argv[1])
except KeyboardInterrupt:
    print("stopped")
"""
    assert python(code, tmp_path / "pipe") == "stopped\n"


def test_the_search_goes_on_while_another_thread_holds_the_gil(tmp_path):
    """PyDLL keeps the GIL in a call, which here lasts until the search has saved 30 times."""
    path = tmp_path / "state"
    script = f"""
        for save in $(seq 30); do
            ln -f {path} {path}.seen
            timeout 60 sh -c 'while [ {path} -ef {path}.seen ]; do sleep 0.01; done' || exit 1
        done
    """
    statuses = []

    def hold_the_gil():
        while not path.exists():
            time.sleep(0.01)
        statuses.append(ctypes.PyDLL(None).system(script.encode()))
        os.kill(os.getpid(), signal.SIGINT)

    with pytest.raises(kitbound.Interrupted):
        threading.Thread(target=hold_the_gil).start()
        kitbound.solve(endless(), method="lee", threads=1, checkpoint=path, checkpoint_interval=0)
    assert statuses == [0]


def test_an_event_loop_hears_of_a_signal_that_came_during_a_solve():
    async def solve_and_wait():
        heard = asyncio.Event()
        asyncio.get_running_loop().add_signal_handler(signal.SIGUSR1, heard.set)
        kitbound.solve(FIRE_ENGINES, progress=lambda _: signal.raise_signal(signal.SIGUSR1))
        await asyncio.wait_for(heard.wait(), 60)

    asyncio.run(solve_and_wait())


def test_a_callback_follows_the_solve_and_stops_it():
    instance = endless()
    seen = []

    def follow(progress):
        if progress.value is not None:
            seen.append(progress)
        return len(seen) == 5 or "only True stops it"

    result = kitbound.solve(instance, progress=follow)
    assert_holds_a_schedule(result, instance)
    assert len(seen) == 5
    assert (
        seen[0].lower_bound <= result.lower_bound < result.value <= seen[-1].value <= seen[0].value
    )


def test_a_callback_that_raises_ends_the_solve_with_its_exception():
    instance = endless()

    def fail(progress):
        return progress.value is not None and 1 / 0

    with pytest.raises(ZeroDivisionError) as caught:
        kitbound.solve(instance, progress=fail)
    assert caught.traceback[-1].name == "fail"
    assert_holds_a_schedule(caught.value.result, instance)


def test_two_solves_run_at_once_in_threads():
    instance = endless()
    meeting = threading.Barrier(2, timeout=120)

    def solve():
        return kitbound.solve(
            instance, threads=2, progress=lambda now: now.value is not None and meeting.wait() >= 0
        )

    with ThreadPoolExecutor(2) as pool:
        for future in [pool.submit(solve), pool.submit(solve)]:
            assert_holds_a_schedule(future.result(), instance)


def solve_on_two_threads(instance):
    return kitbound.solve(instance, threads=2)


@pytest.mark.filterwarnings("ignore:.*fork")
def test_forked_workers_solve_after_a_threaded_solve():
    instances = [kitbound.generate(family="framinan", jobs=22, seed=seed) for seed in range(4)]
    here = list(map(solve_on_two_threads, instances))
    with multiprocessing.get_context("fork").Pool(2) as pool:
        there = pool.map_async(solve_on_two_threads, instances).get(timeout=120)
    assert [(r.status, r.value, r.threads) for r in there] == [
        ("optimal", r.value, 2) for r in here
    ]
    assert solve_on_two_threads(instances[0]).value == here[0].value


MEASURE_GROWTH = """
import contextlib, ctypes, gc, sys
import kitbound

class Heap(ctypes.Structure):
    _fields_ = [("counts", ctypes.c_size_t * 10)]

heap = ctypes.CDLL(None).mallinfo2
heap.restype = Heap

def in_use():
    gc.collect()
    counts = heap().counts
    with open("/proc/self/statm") as sizes:
        return counts[4] + counts[7], sys.getallocatedblocks(), int(sizes.read().split()[1]) * 4096

columns = kitbound.generate(jobs=6).columns
columns["assembly"][0] = 0.5
del columns["job"]
kept = []

def work(count):
    for turn in range(count):
        result = kitbound.solve(columns, threads=1, progress=lambda progress: None)
        assert kitbound.evaluate(columns, map(int, result.sequence)) == result.value
        if sys.argv[1] == "leak":
            kept.append(bytes(600))
        if turn % 20 == 0:
            str(result), result.gantt, kitbound.load(columns).columns
            table = [{"file": "table 1", "method": "mine", "sequence": result.sequence}]
            kitbound.gap([columns], table=table, threads=1)
            kitbound.gap(columns, method="hedd", threads=1)
            with contextlib.suppress(kitbound.InputError):
                kitbound.solve({**columns, "other": range(6)})
            with contextlib.suppress(ZeroDivisionError):
                kitbound.solve(columns, method="ils", progress=lambda progress: 1 / 0)

work(500)
before = in_use()
work(int(sys.argv[2]))
print(*(after - then for after, then in zip(in_use(), before)))
"""


def growth(*arguments):
    """Of C's heap in bytes, of Python's blocks, and of the resident bytes."""
    return [int(word) for word in python(MEASURE_GROWTH, *arguments).split()]


def test_memory_does_not_grow_over_ten_thousand_solves():
    heap, blocks, resident = growth("clean", 10_000)
    assert heap < 50_000
    assert blocks < 200
    assert resident < 2_000_000


def test_that_measure_sees_a_leak():
    heap, blocks, _ = growth("leak", 500)
    assert heap > 50_000
    assert blocks > 200


def test_importing_needs_no_frames_and_leaves_the_environment():
    code = """
import ctypes, sys, kitbound
kitbound.solve({"assembly": [1]})
variable = ctypes.CDLL(None).getenv(b"HWLOC_PLUGINS_PATH")
print({"numpy", "pandas", "polars"} & set(sys.modules), variable)
"""
    assert python(code) == "set() 0\n"
