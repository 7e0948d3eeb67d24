"""A throwaway clinic of fictional patients, with their phones and its mailbox in the browser."""
