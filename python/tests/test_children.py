"""A plug-in may start processes of its own, and none of them outlives the command or makes it hang."""

import os
import signal

from commands import SHORT, CommandTest

PARENT = """
    import signal, subprocess, time

    @multicell.beamformer("mine")
    def mine(p):
        assert signal.SIG_IGN not in (signal.getsignal(signal.SIGTERM), signal.getsignal(signal.SIGHUP))
        subprocess.Popen(["sh", "-c", "trap '' TERM; sleep 600 & wait"])
        if os.fork() == 0:
            time.sleep(600)
        open("began", "w").close()
        {then}
"""

POOLS = """
    import multiprocessing
    table = np.random.rand(3)

    def work(i):
        return table[i], __file__

    @multicell.beamformer("mine")
    def mine(p):
        for method in "fork", "spawn", "forkserver":
            with multiprocessing.get_context(method).Pool(1) as pool:
                print(method, pool.map_async(work, range(3)).get(60) == [work(i) for i in range(3)])
        return p.h.transpose(1, 0, 2).conj()
"""

RUN = f"run {SHORT} --set frames=1 --threads 1 --schemes mine --plugin"


class ChildrenTest(CommandTest):
    def stop_with(self, number: int) -> None:
        self.write("mine.py", PARENT.format(then="time.sleep(600)"))
        temporary = self.folder / "temporary"
        temporary.mkdir()
        with self.start(f"{RUN} mine.py", TMPDIR=str(temporary)) as emulator:
            try:
                self.wait_for((self.folder / "began").exists, "the scheme's call")
                self.assertTrue(any(temporary.iterdir()))
                # A terminal signals the whole group.
                os.killpg(emulator.pid, number)
                emulator.wait(60)
            finally:
                emulator.kill()
        self.wait_for(lambda: not self.processes(), "the children to end")
        self.assertFalse(any(temporary.iterdir()))

    def test_they_end_at_ctrl_c(self) -> None:
        self.stop_with(signal.SIGINT)

    def test_they_end_when_the_emulator_is_killed(self) -> None:
        self.stop_with(signal.SIGKILL)

    def test_they_end_with_a_run_that_succeeds(self) -> None:
        self.write("mine.py", PARENT.format(then="return p.h.transpose(1, 0, 2).conj()"))
        self.multicell(f"{RUN} mine.py")

    def test_a_forked_child_does_not_hide_that_python_died(self) -> None:
        self.write("mine.py", PARENT.format(then="os.kill(os.getpid(), signal.SIGKILL)"))
        self.assertIn("its Python process died of signal 9", self.multicell(f"{RUN} mine.py", code=2)[1])

    def test_pools_work_with_every_start_method_whatever_the_file_is_called(self) -> None:
        for name in "mine.py", "not-a-module.py":
            self.write(name, POOLS)
            self.assertEqual(
                self.multicell(f"{RUN} {name}")[1].splitlines(), ["fork True", "spawn True", "forkserver True"])

    def test_a_pool_that_its_own_workers_would_start_again_is_an_error(self) -> None:
        self.write("mine.py", """
            import multiprocessing

            def work(i):
                return i

            with multiprocessing.get_context("spawn").Pool(1) as pool:
                pool.map(work, [1])
        """)
        self.assertIn("start workers inside a function", self.multicell(f"{RUN} mine.py", code=2)[1])
