for (const section of JSON.parse(document.getElementById('data').textContent).sections) document.body.appendChild(document.createElement('pre')).textContent = section.text;
