"use strict";
// The page is whole without this. The script adds zooming, and the highlighting of one job.
{
    const chart = document.getElementById("chart");

    const setUpZoom = () => {
        const menu = document.getElementById("zoom");
        const frame = chart.querySelector(".window");
        const lanes = chart.querySelector(".lanes");
        const groups = [...chart.querySelectorAll(".group")];
        const widest = Math.max(...groups.map((group) => parseFloat(group.style.width)));
        const zoom = () => {
            const group = groups[menu.selectedIndex - 1];
            lanes.style.width = group ? `${10000 / widest}%` : "";
            frame.scrollLeft = group ? group.offsetLeft : 0;
        };
        groups.forEach((group, index) => {
            menu.add(new Option(group.textContent));
            group.addEventListener("click", () => {
                menu.selectedIndex = menu.selectedIndex === 0 ? index + 1 : 0;
                zoom();
            });
        });
        menu.addEventListener("change", zoom);
    };

    const describe = (row) => {
        const titles = [...row.closest("table").tHead.rows[0].cells];
        return [...row.cells]
            .map((cell, column) => [titles[column].textContent, cell.textContent])
            .filter(([, text], column) => column > 0 && text !== "" && text !== "-")
            .map((pair) => pair.join(": "))
            .join(" \u00b7 ");
    };

    const setUpHighlight = () => {
        const menu = document.getElementById("job");
        const rows = [...document.querySelectorAll("#jobs tr[data-job]")];
        const highlight = () => {
            for (const element of document.querySelectorAll("[data-job]")) {
                element.classList.toggle("chosen", element.dataset.job === menu.value);
            }
            chart.classList.toggle("has-choice", menu.value !== "");
            chart.querySelector("output").value = menu.value ? describe(rows[menu.value]) : "";
        };
        const nameOf = (row) => row.cells[0].textContent;
        const byName = new Intl.Collator(undefined, { numeric: true });
        for (const row of [...rows].sort((a, b) => byName.compare(nameOf(a), nameOf(b)))) {
            menu.add(new Option(nameOf(row), row.dataset.job));
        }
        menu.addEventListener("change", () => {
            highlight();
            chart.querySelector(".bar.chosen")?.scrollIntoView({ block: "nearest", inline: "nearest" });
        });
        document.addEventListener("click", (event) => {
            const job = event.target.closest("[data-job]")?.dataset.job;
            if (job !== undefined) {
                menu.value = menu.value === job ? "" : job;
                highlight();
            }
        });
    };

    if (chart) {
        setUpZoom();
        setUpHighlight();
        chart.querySelector(".controls").hidden = false;
        document.body.classList.add("is-scripted");
    }
}
