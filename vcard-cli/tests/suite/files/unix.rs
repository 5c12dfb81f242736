//! Links, FIFOs, owners and rights.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::CommandExt;
use std::process::Command;

use super::{Home, book, outcome, without_end};
use crate::support::VCARD;

const NOBODY: u32 = 65534;

impl Home {
    fn set_mode(&self, name: &str, mode: u32) {
        fs::set_permissions(self.path(name), Permissions::from_mode(mode)).unwrap();
    }

    fn link(&self, name: &str, target: &str) {
        symlink(target, self.path(name)).unwrap();
    }

    fn fifo(&self, name: &str) {
        assert!(Command::new("mkfifo").arg(self.path(name)).status().unwrap().success());
    }

    fn is_root(&self) -> bool {
        self.path("").metadata().unwrap().uid() == 0
    }

    /// Runs the command as a user to whom permissions apply.
    fn run_unprivileged(&self, line: &str) -> (i32, String) {
        if !self.is_root() {
            return outcome(&mut self.command(line));
        }
        // That user may be unable to reach the build folder.
        assert!(Command::new("cp").arg(VCARD).arg(self.path("vcard")).status().unwrap().success());
        self.set_mode("", 0o755);
        outcome(Command::new(self.path("vcard")).args(line.split(' ')).current_dir(&self.0).uid(NOBODY).gid(NOBODY))
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_link_to_a_descriptor_appends_where_the_shell_does() {
    let home = Home::with(&[("a.vcf", &book(&["Ada"])), ("all.vcf", &book(&["Bo"]))]);
    home.link("out", "/proc/self/fd/1");
    assert_eq!(outcome(home.command("convert a.vcf -o out").stdout(home.appending("all.vcf"))).0, 0);
    assert_eq!(home.read("all.vcf"), book(&["Bo", "Ada"]));

    home.link("third", "/proc/self/fd/3");
    for (input, status) in [("a.vcf", 0), ("all.vcf", 2)] {
        let script = format!("exec \"$0\" convert {input} -o third 3>> all.vcf");
        assert_eq!(outcome(Command::new("sh").args(["-c", &script, VCARD]).current_dir(&home.0)).0, status);
        assert_eq!(home.read("all.vcf"), book(&["Bo", "Ada", "Ada"]));
    }
}

#[test]
fn a_dangling_link_stays_a_link() {
    let home = Home::with(&[("in/a.vcf", &book(&["Ada"]))]);
    for (name, target, status) in [("in/new", "../new.vcf", 0), ("lost", "absent/new.vcf", 2), ("loop", "loop", 2)] {
        home.link(name, target);
        assert_eq!(home.run(&format!("convert in/a.vcf -o {name}")).status, status);
        assert!(home.path(name).is_symlink());
    }
    assert_eq!(home.read("new.vcf"), book(&["Ada"]));
}

#[test]
fn a_fifo_is_written_to_but_never_replaced() {
    let home = Home::with(&[("a.vcf", &book(&["Ada"]))]);
    home.fifo("fifo.vcf");
    std::thread::scope(|scope| {
        let received = scope.spawn(|| home.read("fifo.vcf"));
        assert_eq!(home.run("convert a.vcf -o fifo.vcf").status, 0);
        assert_eq!(received.join().unwrap(), book(&["Ada"]));
    });
    let run = home.run("fix -i fifo.vcf");
    assert!(run.status == 2 && run.stderr.contains("regular file"), "{run:?}");
    let run = home.run("fix -i .");
    assert!(run.status == 0 && run.stderr.contains("fifo.vcf: skipped"), "{run:?}");
}

#[test]
fn a_write_protected_file_stays() {
    let old = without_end("Ada");
    let home = Home::with(&[("a.vcf", &book(&["Bo"])), ("old.vcf", &old)]);
    home.set_mode("old.vcf", 0o444);
    home.link("link", "old.vcf");
    for line in ["convert a.vcf -o old.vcf", "convert a.vcf -o link", "fix -i old.vcf", "check a.vcf -o old.vcf"] {
        let run = home.run(line);
        assert!(run.status == 2 && run.stderr.contains("write-protected") && home.read("old.vcf") == old, "{run:?}");
    }
}

#[test]
fn a_clean_file_need_not_be_writable() {
    let home = Home::with(&[("in/good.vcf", &book(&["Ada"])), ("in/bad.vcf", &without_end("Bo"))]);
    home.set_mode("in/good.vcf", 0o444);
    home.set_mode("in/bad.vcf", 0o666);
    home.set_mode("in", 0o555);
    let (good, bad) = (home.run_unprivileged("fix -i in/good.vcf"), home.run_unprivileged("fix -i in/bad.vcf"));
    home.set_mode("in", 0o755);
    assert_eq!((good.0, bad.0, home.read("in/bad.vcf")), (0, 2, without_end("Bo")), "{good:?} {bad:?}");
}

#[test]
fn a_replaced_file_keeps_its_owner_and_group() {
    let home = Home::with(&[("a.vcf", &book(&["Ada"])), ("shared/old.vcf", &"old".repeat(100))]);
    home.set_mode("shared", 0o777);
    home.set_mode("shared/old.vcf", 0o666);
    if home.is_root() {
        chown(home.path("shared/old.vcf"), Some(4001), Some(4002)).unwrap();
    }
    let rights = || home.path("shared/old.vcf").metadata().map(|it| (it.uid(), it.gid(), it.mode())).unwrap();
    let before = rights();
    assert_eq!(home.run_unprivileged("convert a.vcf -o shared/old.vcf"), (0, String::new()));
    assert_eq!((rights(), home.read("shared/old.vcf")), (before, book(&["Ada"])));
    assert_eq!((home.run("convert --to 3.0 a.vcf -o shared/old.vcf").status, rights()), (0, before));
    assert_eq!(fs::read_dir(home.path("shared")).unwrap().count(), 1);
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs a file system with ACLs and extended attributes"]
fn a_replaced_file_keeps_its_acl_and_attributes_and_gains_none() {
    // Linux's form of an ACL that lets one more user read.
    let acl = |user: u32| {
        let entries = [(1_u16, 6_u16, u32::MAX), (2, 4, user), (4, 0, u32::MAX), (16, 4, u32::MAX), (32, 0, u32::MAX)];
        let entries = entries
            .map(|(tag, rights, id)| [&tag.to_le_bytes()[..], &rights.to_le_bytes(), &id.to_le_bytes()].concat());
        [2_u32.to_le_bytes().to_vec(), entries.concat()].concat()
    };
    let home = Home::with(&[("with.vcf", &without_end("Ada")), ("without.vcf", &without_end("Bo"))]);
    let (with, access) = (home.path("with.vcf"), "system.posix_acl_access");
    xattr::set(&with, access, &acl(4001)).unwrap();
    xattr::set(&with, "user.origin", b"phone").unwrap();
    xattr::set(home.path(""), "system.posix_acl_default", &acl(4002)).unwrap();
    assert_eq!((home.run("fix -i .").status, home.read("with.vcf")), (0, book(&["Ada"])));
    assert_eq!(xattr::get(&with, access).unwrap(), Some(acl(4001)));
    assert_eq!(xattr::get(&with, "user.origin").unwrap(), Some(b"phone".to_vec()));
    assert_eq!(xattr::get(home.path("without.vcf"), access).unwrap(), None);
}

#[test]
fn links_in_a_folder_are_followed_once() {
    let home = Home::with(&[("in/a.vcf", &book(&["Ada"])), ("b.vcf", &book(&["Bo"])), ("more/c.vcf", &book(&["Cy"]))]);
    let links =
        [("b.vcf", "../b.vcf"), ("c", "../more"), ("d", "../more"), ("e.vcf", "a.vcf"), ("loop", "."), (".#a", "x")];
    links.iter().for_each(|(name, target)| home.link(&format!("in/{name}"), target));
    let run = home.run("convert in");
    assert_eq!((run.status, run.stdout, run.stderr), (0, book(&["Ada", "Bo", "Cy"]), String::new()));
}

#[test]
fn files_of_one_name_stay_apart_in_a_folder_that_is_reached_by_a_link() {
    let [ada, bo, cy] = ["Ada", "Bo", "Cy"].map(|name| book(&[name]));
    let home = Home::with(&[("in/a/z.vcf", &ada), ("in/b/z.vcf", &bo), ("in/z.vcf", &cy)]);
    home.link("in/b/zz.vcf", "../z.vcf");
    home.link("link", "in");
    let run = home.run("convert link");
    assert_eq!((run.status, run.stdout, run.stderr), (0, book(&["Ada", "Bo", "Cy"]), String::new()));
}

#[test]
fn a_link_that_cannot_be_read_is_an_error() {
    for link in ["in/b.vcf", "in/more"] {
        let old = book(&["Ada", "Bo"]);
        let home = Home::with(&[("in/a.vcf", &book(&["Ada"])), ("old.vcf", &old)]);
        home.link(link, "../unmounted");
        for line in ["convert in -o old.vcf", "merge --base old.vcf old.vcf in -o old.vcf", "check in", "fix -i in"] {
            let run = home.run(line);
            assert!(run.status == 2 && run.stderr.contains(link) && home.read("old.vcf") == old, "{line}: {run:?}");
        }
    }
}
