<a>file</a>
