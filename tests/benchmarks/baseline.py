"""The baseline: a bare Flask route and one durable insert, on our server and database settings."""

import os
import threading

from flask import Flask, request
from sqlalchemy import Column, Integer, MetaData, Table, Text

from bot.settings import load_settings
from bot.startup.logging_setup import configure_logging
from bot.web.server import serving
from storage.database import Database
from storage.schema import migrate

configure_logging(load_settings())
database = Database(os.environ["LIMBCHECK_DATABASE_URL"])
migrate(database)
table = Table("baseline", MetaData(), Column("id", Integer, primary_key=True), Column("body", Text))
table.create(database.engine, checkfirst=True)
app = Flask(__name__)


@app.post("/webhooks/twilio")
def insert():
    with database.transaction() as connection:
        connection.execute(table.insert(), {"body": request.form["Body"]})
    return ""


with serving(app, "127.0.0.1", 0) as port:
    print(f"http://127.0.0.1:{port}", flush=True)
    threading.Event().wait()
