import subprocess
import sys


def test_the_trajectories_table_has_a_column_for_each_count(tmp_path):
    # The two jobs end at 5 on separate machines, which is also the bound.
    (tmp_path / "two.csv").write_text("job,route,machine,duration\nJ1,a,A,4\nJ1,b,B,5\nJ2,a,A,4\nJ2,b,B,6\n")
    flags = ["--count", "1", "--count", "3", "--iterations", "2", "--seeds", "1"]
    command = [sys.executable, "-m", "tsga.cli.scaling", "trajectories", "two.csv", *flags]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=1800)
    assert done.returncode == 0, done.stderr
    assert "| Shop | 1 trajectories | 3 trajectories |" in done.stdout
    assert "| two | 5.0 (5 to 5) | 5.0 (5 to 5) |" in done.stdout
