"""Nothing but its content changes when a file is replaced."""

import os
import shutil
import stat
import struct
import subprocess
from pathlib import Path

from program import KITBOUND, ProgramTest, in_shell, run

NOBODY = 65534
ACCESS_LIST = "system.posix_acl_access"


def access_list(user):
    """Lets the owner and this user read and write, and the group nothing."""
    anyone = 2**32 - 1
    entries = [(1, 6, anyone), (2, 6, user), (4, 0, anyone), (16, 6, anyone), (32, 0, anyone)]
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHI", *entry) for entry in entries)


def access_to(path):
    facts = path.stat()
    attributes = {name: os.getxattr(path, name) for name in os.listxattr(path)}
    return facts.st_uid, facts.st_gid, stat.S_IMODE(facts.st_mode), attributes


class Replacing(ProgramTest):
    def setUp(self):
        self.here = self.folder()
        self.jobs = self.generate(14)
        self.plan = self.here / "plan"
        self.plan.write_text("old\n" * 9999)
        self.expected = run("solve", self.jobs, "--threads=1", "--schedule", "-").stdout

    def write_plan(self, path=None, **settings):
        done = run("solve", self.jobs, "--threads=1", "--schedule", path or self.plan, **settings)
        self.assertEqual(done.returncode, 0, done.stderr)

    def need_root(self):
        if os.geteuid() != 0:
            self.skipTest("only root can act as another user")

    def as_nobody(self, *arguments):
        self.need_root()
        Path(self.jobs).parent.chmod(0o755)
        program = shutil.copy(KITBOUND, Path(self.jobs).parent)
        command = [program, "solve", self.jobs, "--threads=1", *arguments]
        return subprocess.run(
            command, user=NOBODY, group=NOBODY, capture_output=True, text=True, check=False
        )

    def mounted_on_itself(self, path):
        if subprocess.run(["unshare", "-Urm", "true"], check=False).returncode != 0:
            self.skipTest("this system has no mount namespaces")
        return ("unshare", "-Urm", *in_shell(f'mount --bind {path} {path} && exec "$@"'))

    def set_attribute(self, path, name, value):
        try:
            os.setxattr(path, name, value)
        except OSError:
            self.skipTest(f"this file system has no {name}")

    def test_an_access_list_and_attributes_stay(self):
        self.set_attribute(self.plan, ACCESS_LIST, access_list(NOBODY))
        self.set_attribute(self.plan, "user.approved", b"yes")
        before = access_to(self.plan)
        self.write_plan()
        self.assertEqual((access_to(self.plan), self.plan.read_text()), (before, self.expected))

    def test_the_folder_opens_it_to_nobody_new(self):
        self.plan.chmod(0o660)
        self.set_attribute(self.here, "system.posix_acl_default", access_list(NOBODY))
        before = access_to(self.plan)
        self.write_plan()
        self.assertEqual(access_to(self.plan), before)

    def test_the_owner_stays(self):
        self.need_root()
        os.chown(self.plan, NOBODY, NOBODY)
        before = access_to(self.plan)
        self.write_plan()
        self.assertEqual(access_to(self.plan), before)

    def test_hard_links_stay(self):
        (self.here / "link").hardlink_to(self.plan)
        self.write_plan()
        self.assertEqual((self.here / "link").read_text(), self.expected)
        self.assertEqual(len(list(self.here.iterdir())), 2)

    def test_an_open_descriptor_is_appended_to(self):
        before = self.plan.read_text()
        self.write_plan("/dev/fd/3", through=in_shell(f'exec "$@" 3>>{self.plan}'))
        self.assertEqual(self.plan.read_text(), before + self.expected)

    def test_a_private_checkpoint_and_its_proofs_stay_private(self):
        saved = self.here / "saved"
        arguments = ("solve", self.jobs, "--checkpoint", saved, "--certificate", os.devnull)
        run(*arguments, "--time-limit=0")
        saved.chmod(0o600)
        run(*arguments)
        modes = {path.name: access_to(path)[2] for path in self.here.glob("saved*")}
        self.assertEqual(modes, {"saved": 0o600, "saved.certified": 0o600})

    def test_another_users_file_in_a_sticky_or_closed_folder_is_written_in_place(self):
        self.plan.chmod(0o666)
        before = access_to(self.plan)
        for mode in (0o1777, 0o755):
            self.here.chmod(mode)
            self.plan.write_text("old")
            done = self.as_nobody("--schedule", self.plan)
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertEqual((access_to(self.plan), self.plan.read_text()), (before, self.expected))
            self.assertEqual(list(self.here.iterdir()), [self.plan])

    def test_a_mounted_file_is_written_in_place(self):
        self.write_plan(through=self.mounted_on_itself(self.plan))
        self.assertEqual(self.plan.read_text(), self.expected)

    def unfinished_checkpoint(self):
        saved = self.here / "saved"
        run("solve", self.jobs, "--checkpoint", saved, "--time-limit=0")
        saved.chmod(0o666)
        return saved

    def assert_stuck(self, done):
        self.assertEqual(done.returncode, 2)
        self.assertIn("cannot be replaced", done.stderr)

    def test_a_mounted_checkpoint_is_refused_before_the_search(self):
        saved = self.unfinished_checkpoint()
        self.assert_stuck(
            run("solve", self.jobs, "--checkpoint", saved, through=self.mounted_on_itself(saved))
        )

    def test_another_users_checkpoint_in_a_sticky_or_closed_folder_is_refused(self):
        saved = self.unfinished_checkpoint()
        for mode in (0o1777, 0o755):
            self.here.chmod(mode)
            self.assert_stuck(self.as_nobody("--checkpoint", saved))
