const filter = document.getElementById('filter');
const count = document.getElementById('count');
const rows = Array.from(document.querySelectorAll('#properties tr.key'));
const groups = Array.from(document.querySelectorAll('#properties tbody'));

// Keys match in any spelling, so punctuation and case are left out on both sides.
const relax = (text) => text.toLowerCase().replace(/[-_.]/g, '');
const texts = rows.map((row) => relax([row.cells[0].firstChild, row.cells[1], row.cells[2]]
	.map((part) => part.textContent).join('\n')));

filter.addEventListener('input', () => {
	const words = relax(filter.value).split(/\s+/);
	let shown = 0;
	rows.forEach((row, i) => {
		const hidden = !words.every((word) => texts[i].includes(word));
		if (row.hidden !== hidden) {
			row.hidden = hidden;
		}
		shown += hidden ? 0 : 1;
	});
	groups.forEach((group) => {
		group.hidden = !group.querySelector('tr.key:not([hidden])');
	});
	count.textContent = (shown < rows.length ? shown + ' of ' : '') + rows.length + ' keys';
});

document.addEventListener('keydown', (event) => {
	if (event.key === '/' && event.target !== filter) {
		event.preventDefault();
		filter.focus();
	}
});
