"""The patient's own pages, under `/s/`. They share no cookie, template or file with the console."""

from bot.web.answer_page.routes import blueprint

__all__ = ["blueprint"]
