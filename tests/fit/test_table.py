"""The table of --fit, as people save it and as they get it wrong."""
import json
import sys
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))

from command import run, scratch_folder  # noqa: E402

PROGRAM = '{ g(1,"é") }. t(_)::a :- g(1,"é"). t(_)::b. c :- a, not a.'
PLAIN = 'given,observed,count\ng(1,"é"),a,30\ng(1,"é"),not a,70\n,b,12.5\n,not b,37.5\n'
ROWS = [(['g(1,"é")'], ["a"], 30), (['g(1,"é")'], ["not a"], 70),
        ([], ["b"], 12.5), ([], ["not b"], 37.5)]
HEADER = "given,observed,count\n"


class Table(unittest.TestCase):
    def setUp(self):
        self.program = scratch_folder(self) / "model.lp"
        self.program.write_text(PROGRAM, encoding="utf-8")

    def fit(self, table):
        return run(str(self.program), "--fit", "-", "--json", program=table)

    def rows(self, table):
        done = self.fit(table)
        self.assertEqual(done.returncode, 0, done.stderr)
        return json.loads(done.stdout)["fit"]["rows"]

    def test_every_way_to_save_it_gives_the_same_rows(self):
        for table in (
            PLAIN.rstrip(),
            PLAIN.replace("\n", "\r\n").encode("utf-8-sig"),
            PLAIN.replace("\n", "\r").encode("cp1252"),
            PLAIN.encode("utf-16"),
            PLAIN.replace("30\n", '30\n# wave 1, "pilot\n') + ' % wave 2, "main\n"# a, b",,\n#,"',
            'Study 1, "pilot\n\nsep=;\nCOUNT; Note ;Observed;Given;\n30;"x;\ny";a;"g(1,""é"")"\n'
            ';;;\n70;5" disk;"not a";g(1,"é")\n\n12,5;;b\n37,5 %;;not\u00a0b\u00a0;;\n;a remark',
            '# given\tobserved\tcount\ng(1,"é")\ta\t3.0E+01\n% so far\ng(1, "é")\t not a \t+70\n'
            'given\tobserved\tcount\n\tb\t12,5\n\tnot b\t37,50\n',
            '"","given","observed","count"\n"#1","g(1,""é"")","a",10\n2,g(1,"é"),not a,70\n'
            '3,,b,"12,5"\n4,"",not b,37.5\n5,g(1,"é") g(1,"é"),"a, a.",20\n',
        ):
            with self.subTest(table):
                self.assertEqual(
                    [(row["given"], row["observed"], row["count"]) for row in self.rows(table)],
                    ROWS)

    def test_a_mark_for_thousands_is_told_from_a_decimal_one(self):
        for delimiter, cells, counts in (
            (";", ("1.200,5", "1.200"), [1200.5, 1200]),
            (",", ('"1,200"', "0.5"), [1200, 0.5]),
            (",", ('"1,200"', '"1,000,000"'), [1200, 1000000]),
            (";", ("1,200", "3"), [1.2, 3]),
            (",", ("1.200", "3"), [1.2, 3]),
            ("\t", ("1.200", "3.400"), [1.2, 3.4]),
            ("\t", ("1\u202f200", "3'400"), [1200, 3400]),
        ):
            with self.subTest(cells):
                table = (HEADER + ",b,{}\n,not b,{}\n").replace(",", delimiter).format(*cells)
                self.assertEqual([row["count"] for row in self.rows(table)], counts)

    def test_a_fault_is_an_error_that_names_the_row_and_the_cause(self):
        for table, place, cause in (
            ("", "aspcount", "is empty"),
            (",b,3\n", "<stdin>:1:1", "no header"),
            ("title\ngivn,observed,count\n,b,3\n", "<stdin>:2:1", "no column 'given'"),
            ("given,observed,count,Count\n", "<stdin>:1:22", "two columns"),
            (HEADER + ",b,0\n", "aspcount", "no row with a count above 0"),
            (HEADER + ",b,1\n,not bb,3\n", "<stdin>:3:6", "'bb' is unknown"),
            (HEADER + 'g(2,"é"),b,3\n', "<stdin>:2:1", "is unknown"),
            (HEADER + ",B,3\n", "<stdin>:2:2", "is a variable"),
            (HEADER + ",b not,3\n", "<stdin>:2:7", "a ground atom"),
            (HEADER + ",b,-3\n", "<stdin>:2:4", "negative"),
            (HEADER + ",b,nan\n", "<stdin>:2:4", "not a number"),
            (HEADER + ",b,1.2.3\n", "<stdin>:2:4", "not a number"),
            (HEADER + ",b,1e30\n", "<stdin>:2:4", "too large"),
            (HEADER + ",b\n", "<stdin>:2:3", "no count"),
            (HEADER + ",b,12,5\n", "<stdin>:2:7", "4 cells"),
            (HEADER + ',b,"1,200"\n', "<stdin>:2:5", "ambiguous"),
            ("given;observed;count\n;b;1.200\n;not b;3\n", "<stdin>:2:4", "ambiguous"),
            (HEADER + ",b,3\n,,3\n", "<stdin>:3:1", "nothing under 'observed'"),
            (HEADER + ',"b,3\n,not b,4\n', "<stdin>:2:2", "never closed"),
            (HEADER + ",b,3\n,c,1\n", "<stdin>:3:2", "observation is impossible"),
            (HEADER + 'not g(1,"é"),a,1\n', "<stdin>:2:14", "together with its 'given'"),
            (HEADER + "b not b,a,1\n", "<stdin>:2:1", "'given' is impossible"),
        ):
            with self.subTest(table):
                done = self.fit(table)
                self.assertEqual((done.returncode, done.stdout), (1, ""))
                self.assertRegex(done.stderr, f"(?m)^{place}: error: .*{cause}")

    def test_a_total_is_one_error(self):
        self.assertEqual(self.fit(PLAIN + "Total,,150\n").stderr.count("error:"), 1)

    def test_an_impossible_row_that_nobody_gave_is_predicted_never(self):
        self.assertEqual(self.rows(PLAIN + ",c,0\n")[-1]["predicted_share"], 0)

    def test_rows_that_answer_two_questions_have_their_shares_of_each(self):
        rows = self.rows(PLAIN + 'g(1,"é"),b,1\ng(1,"é"),not b,3\n')
        self.assertEqual([row["observed_share"] for row in rows],
                         [0.3, 0.7, 0.25, 0.75, 0.25, 0.75])
        self.assertIn("can hold together", self.fit(HEADER + ",a,3\n,b,4\n").stderr)


if __name__ == "__main__":
    unittest.main()
