"""nbgrader's settings for a course in Congrua. Run nbgrader in this folder."""

c = get_config()  # noqa: F821 (nbgrader defines it)

c.CourseDirectory.course_id = "universal-algebra"

# What stands in place of a solution on the students' sheet.
c.ClearSolutions.code_stub = {"congrua": 'assert false, "write your answer in place of this line"'}

# The seconds after which a cell of a submission is interrupted. The later cells still run.
c.Execute.timeout = 30
