def asked(report):
    """The codes of the questions that are open."""
    return [question.doubt.code for question in report.open_questions]
