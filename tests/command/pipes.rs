use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::time::Duration;

use super::{run, spawn};

#[test]
fn each_line_is_answered_before_the_next_is_sent() {
    let plain: fn(&str) -> Vec<u8> = |text| text.into();
    let utf16: fn(&str) -> Vec<u8> =
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (jobs, encode, first) in
        [("1", plain, "1\n"), ("3", plain, "1\r"), ("1", utf16, "\u{feff}1\n")]
    {
        let mut child = spawn(&["--expand", "--jobs", jobs]);
        let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        let (sender, answers) = mpsc::channel();
        std::thread::spawn(move || BufReader::new(stdout).lines().try_for_each(|l| sender.send(l)));
        for (question, expected) in [(first, "1"), ("x +\nx\r\n", "2*x"), ("(y\n-y\n", "-y")] {
            stdin.write_all(&encode(question)).unwrap();
            assert_eq!(answers.recv_timeout(Duration::from_secs(60)).unwrap().unwrap(), expected);
        }
        drop(stdin);
        assert_eq!(child.wait().unwrap().code(), Some(1));
    }
}

#[test]
fn several_jobs_keep_the_order() {
    // The slow first line lets the other jobs fill the backlog.
    let line = |k| if k % 97 == 0 { "x +* 1\n".into() } else { format!("x + {k}\n") };
    let input = format!("(x+2)^4000 - (x+2)^4000\n{}", (0..10_000).map(line).collect::<String>());
    let [alone, together] =
        ["1", "4"].map(|jobs| run(&["--json", "--expand", "--jobs", jobs], &input));
    assert_eq!(alone.stdout.lines().count(), 10_001);
    assert!(alone.stdout == together.stdout && alone.stderr == together.stderr);
    assert_eq!((alone.status, together.status), (1, 1));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for jobs in ["1", "3"] {
        let mut child = spawn(&["--jobs", jobs]);
        drop(child.stdout.take());
        let mut stdin = child.stdin.take().unwrap();
        while stdin.write_all(b"x\n").is_ok() {}
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
    }
}
