// Draws the plots that PlotJson.cs wrote into the page, and keeps linked ones on the same stretch of x.
(async () => {
  'use strict';

  const GRID = '#edf0f4';
  const SOFT = '#5a6776';
  const MARK = '#d03a5b';
  const LANE_PX = 24;
  const LANE_MARGINS_PX = 96;
  const HEADROOM = 0.06;
  const ROOMS_FOR_LABELS = 4;
  const LABEL_ROWS = 4;
  const LABEL_ROW_PX = 18;
  const LETTER_PX = 6.5;
  const SIDE_MARGINS_PX = 76;
  const DOT_CELLS = 120;

  const STYLES = {
    Line: color => ({ mode: 'lines', line: { color, width: 1.3 } }),
    Bold: color => ({ mode: 'lines', line: { color, width: 2.2 } }),
    Dashed: color => ({ mode: 'lines', line: { color, width: 1.3, dash: '5px,3px' } }),
    Points: color => ({ mode: 'markers', marker: { color, size: 7, opacity: 0.65 } }),
    LineAndPoints: color => ({ mode: 'lines+markers', line: { color, width: 2 }, marker: { color, size: 6 } }),
    Path: color => ({ mode: 'lines', line: { color, width: 0.8 }, opacity: 0.75 }),
    Dots: color => ({ mode: 'markers', marker: { color, size: 3.5 }, opacity: 0.75 }),
    Bars: color => ({ type: 'bar', marker: { color } }),
    Spans: color => ({ mode: 'lines', line: { color, width: LANE_PX - 8, simplify: false } }),
  };

  const CONFIG = { responsive: true, displaylogo: false, showTips: false, doubleClick: 'autosize', modeBarButtonsToRemove: ['select2d', 'lasso2d', 'resetScale2d'] };

  const plots = JSON.parse(document.getElementById('plots').textContent);
  const groups = [...new Set(plots.flatMap(plot => plot.series.map(series => series.group)))].filter(Boolean);
  const zooms = new Map();
  let group = groups[0];

  // Plotly reads tags and entities in any text that it is given.
  const plain = text => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  const shown = plot => plot.series.filter(series => (!series.group || series.group === group) && (!series.choice || plot.chosen.includes(series.choice)));
  const named = names => ({ tickvals: names.map((_, index) => index), ticktext: names.map(plain) });

  function decode(base64) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) {
      bytes[i] = text.charCodeAt(i);
    }

    return new Float32Array(bytes.buffer);
  }

  /** The least and greatest value along one axis, of the points from `from` to `to` in x and the neighbours that they are joined to. */
  function extent(allSeries, axis, [from, to] = [-Infinity, Infinity]) {
    let [low, high] = [Infinity, -Infinity];
    for (const series of allSeries) {
      series[axis].forEach((value, i) => {
        const isOutside = (series.x[i + 1] ?? series.x[i]) < from || (series.x[i - 1] ?? series.x[i]) > to;
        if (!isOutside && Number.isFinite(value)) {
          [low, high] = [Math.min(low, value), Math.max(high, value)];
        }
      });
    }

    return [low, high];
  }

  /** The part of a path that lies in a stretch of time. Dots that would cover each other are drawn once, since thousands would be slow. */
  function during(series, [from, to] = [-Infinity, Infinity]) {
    const kept = indexes => ({ ...series, ...Object.fromEntries(['t', 'x', 'y'].map(axis => [axis, Float32Array.from(indexes, i => series[axis][i])])) });
    const inside = [...series.t.keys()].filter(i => series.t[i] >= from && series.t[i] <= to);
    if (series.style !== 'Dots') {
      return kept(inside);
    }

    const [xCell, yCell] = ['x', 'y'].map(axis => extent([kept(inside)], axis)).map(([low, high]) => (high - low) / DOT_CELLS);
    return kept([...new Map(inside.map(i => [`${Math.round(series.x[i] / xCell)} ${Math.round(series.y[i] / yCell)}`, i])).values()]);
  }

  function hover(plot) {
    if (plot.follows) {
      return '%{meta[0]} at %{customdata:.2f} s: %{x:.4~r}, %{y:.4~r}<extra></extra>';
    }

    return plot.lanes.length > 0 ? '%{meta[0]}: %{x:.2f}<extra></extra>' : '%{meta[0]}: %{y:.5~r}<extra></extra>';
  }

  function traces(plot) {
    const listed = new Set();
    return shown(plot).map(series => (plot.follows ? during(series, zooms.get(plot.follows)) : series)).map(series => {
      const showlegend = !listed.has(series.legend);
      listed.add(series.legend);
      return {
        ...STYLES[series.style](series.colour),
        x: series.x,
        y: series.y,
        name: plain(series.legend),
        legendgroup: series.legend,
        showlegend,
        visible: plot.hidden.has(series.legend) ? 'legendonly' : true,
        meta: [plain(series.name)],
        customdata: series.t,
        hovertemplate: hover(plot),
      };
    });
  }

  /** The lanes that the chosen group uses, so that a long train does not show the empty lanes of its other units. */
  function laneRange(plot) {
    const [first, last] = plot.series.some(series => series.group) ? extent(shown(plot), 'y') : [0, plot.lanes.length - 1];
    return [last + 0.5, first - 0.5];
  }

  /** A linked plot zooms along x only, and fits y to what is then in view. */
  function yRange(plot) {
    if (plot.lanes.length > 0) {
      return { ...named(plot.lanes), range: laneRange(plot), fixedrange: true, showgrid: false, zeroline: false };
    }

    const seen = extent(shown(plot).filter(series => !plot.hidden.has(series.legend)), 'y', zooms.get(plot.link));
    const [low, high] = plot.showsZero ? [Math.min(0, seen[0]), Math.max(0, seen[1])] : seen;
    const room = (high - low) * HEADROOM || 1;
    const above = room * (plot.marks.length > 0 ? ROOMS_FOR_LABELS : 1);
    return plot.link && low <= high ? { range: [low - room, high + above], fixedrange: true } : { rangemode: plot.showsZero ? 'tozero' : 'normal' };
  }

  /** Each mark's label takes the first row in which it clears the one before. One that finds none shows once the reader zooms in. */
  function labels(plot, [from, to] = extent(plot.series, 'x')) {
    const widthPx = plot.element.clientWidth - SIDE_MARGINS_PX;
    const freeFromPx = Array(LABEL_ROWS).fill(-Infinity);
    return plot.marks.filter(mark => mark.x >= from && mark.x <= to).flatMap(mark => {
      const [atPx, labelPx] = [(mark.x - from) / (to - from) * widthPx, (mark.label.length + 1) * LETTER_PX];
      const fitsRight = atPx + labelPx <= widthPx;
      const leftPx = fitsRight ? atPx : atPx - labelPx;
      const row = freeFromPx.findIndex(freePx => freePx <= leftPx);
      if (row < 0) {
        return [];
      }

      freeFromPx[row] = leftPx + labelPx;
      return {
        x: mark.x, xanchor: fitsRight ? 'left' : 'right', yref: 'paper', y: 1, yanchor: 'top', yshift: -row * LABEL_ROW_PX,
        text: plain(mark.label), showarrow: false, font: { color: MARK }, bgcolor: 'rgba(255, 255, 255, 0.8)',
      };
    });
  }

  function layout(plot) {
    const axis = label => ({ title: { text: plain(label), standoff: 8 }, gridcolor: GRID, zerolinecolor: '#c9d0d9', automargin: true, exponentformat: 'none' });
    const xaxis = { ...axis(plot.xLabel), hoverformat: '.6~r' };
    if (plot.xNames.length > 0) {
      Object.assign(xaxis, named(plot.xNames), { range: [-0.5, plot.xNames.length - 0.5], zeroline: false });
    } else if (plot.link) {
      xaxis.range = [...(zooms.get(plot.link) ?? plot.whole)];
    }

    return {
      xaxis,
      yaxis: { ...axis(plot.yLabel), ...yRange(plot) },
      margin: { l: 64, r: 12, t: 30, b: 42 },
      font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: SOFT },
      showlegend: plot.series.length > 1 || plot.lanes.length > 0,
      legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom', traceorder: 'normal', itemdoubleclick: false, itemsizing: plot.follows ? 'constant' : 'trace' },
      hovermode: plot.link && plot.lanes.length === 0 ? 'x unified' : 'closest',
      bargap: 0.08,
      shapes: plot.marks.map(mark => ({ type: 'line', x0: mark.x, x1: mark.x, yref: 'paper', y0: 0, y1: 1, line: { color: MARK, width: 1, dash: 'dot' } })),
      annotations: labels(plot, xaxis.range),
    };
  }

  function draw(plot) {
    if (plot.lanes.length > 0) {
      const [bottom, top] = laneRange(plot);
      plot.element.style.height = `${(bottom - top) * LANE_PX + LANE_MARGINS_PX}px`;
    }

    return Plotly.react(plot.element, traces(plot), layout(plot), CONFIG);
  }

  function listen(plot) {
    plot.element.on('plotly_relayout', change => {
      if (plot.link && Object.keys(change).some(key => /^xaxis\.(auto)?range/.test(key))) {
        zooms.set(plot.link, change['xaxis.autorange'] ? undefined : [...plot.element.layout.xaxis.range]);
        plots.filter(other => other.link === plot.link || other.follows === plot.link).forEach(draw);
      }
    });
    plot.element.on('plotly_legendclick', click => {
      const legend = click.data[click.curveNumber].legendgroup;
      if (!plot.hidden.delete(legend)) {
        plot.hidden.add(legend);
      }

      draw(plot);
      return false;
    });
  }

  function addGroupButtons() {
    const grouped = plots.filter(plot => plot.series.some(series => series.group));
    const bar = Object.assign(document.createElement('div'), { className: 'groups' });
    const press = () => [...bar.children].forEach(button => button.setAttribute('aria-pressed', button.textContent === group));
    bar.append(...groups.map(name => Object.assign(document.createElement('button'), {
      textContent: name,
      onclick: () => {
        group = name;
        press();
        grouped.forEach(draw);
      },
    })));
    press();
    grouped[0].element.parentElement.before(bar);
  }

  /** Two lists, so that one column can be read against another. */
  function addChoices(plot) {
    const descriptions = new Map(plot.choices);
    const help = document.createElement('p');
    const lists = [[], [new Option('(none)', '')]].map((first, i) => {
      const list = Object.assign(document.createElement('select'), { ariaLabel: i === 0 ? 'Column' : 'Second column' });
      list.append(...first, ...plot.choices.map(([name]) => new Option(name, name)));
      return list;
    });
    const choose = () => {
      plot.chosen = lists.map(list => list.value);
      help.textContent = plot.chosen.map(name => descriptions.get(name) ?? '').join(' ');
      plot.series.filter(series => series.choice).forEach(series => Object.assign(series, { style: series.choice === plot.chosen[0] ? 'Line' : 'Dashed' }));
    };
    const bar = Object.assign(document.createElement('div'), {
      className: 'choices',
      onchange: () => {
        choose();
        draw(plot);
      },
    });
    bar.append(lists[0], 'with', lists[1], help);
    plot.element.before(bar);
    choose();
  }

  document.querySelectorAll('.plot').forEach((element, index) => {
    Object.assign(plots[index], { element, hidden: new Set() });
    plots[index].series.forEach(series => Object.assign(series, { t: decode(series.t), x: decode(series.x), y: decode(series.y) }));
  });
  plots.filter(plot => plot.choices.length > 0).forEach(addChoices);
  for (const plot of plots.filter(plot => plot.link)) {
    plot.whole = extent(plots.filter(other => other.link === plot.link).flatMap(other => other.series), 'x');
  }

  if (groups.length > 0) {
    addGroupButtons();
  }

  for (const plot of plots) {
    await draw(plot);
    listen(plot);

    // Lets the browser show the first screen while the rest is drawn.
    await new Promise(resolve => setTimeout(resolve));
  }

  document.body.dataset.drawn = plots.length;
})();
